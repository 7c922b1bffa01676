"""Learns from the difference between what was proposed and what the student submitted."""

from collections.abc import Iterable, Sequence
from statistics import median
from typing import TypeVar

from coursebid_bidding.agent.records import Habits
from coursebid_shared.model import Bid

# One edit moves a factor half of the way, and no factor leaves this range.
LEARNING_RATE = 0.5
WIDEST_FACTOR = 4.0
MOST_REMEMBERED = 100

T = TypeVar("T")


def learn(habits: Habits, proposed: Sequence[Bid], submitted: Sequence[Bid]) -> Habits:
    """A submission that shares no course with the proposal is not an edit of it."""
    before, after = _points_by_bundle(proposed), _points_by_bundle(submitted)
    offered = {course for bundle in before for course in bundle}
    kept = {course for bundle in after for course in bundle}
    if offered.isdisjoint(kept):
        return habits

    ratios = {b: (after[b] + 1) / (before[b] + 1) for b in before if b in after}
    usual = median(ratios.values()) if ratios else 1.0
    leanings = dict(habits.leanings)
    for (course, *others), ratio in ratios.items():
        if not others and ratio != usual:
            leanings[course] = _moved(leanings.pop(course, 1.0), ratio / usual)

    added, removed = sorted(kept - offered), sorted(offered - kept)
    bundled = [list(b) for b in after if len(b) > 1 and b not in before]
    split = [list(b) for b in before if len(b) > 1 and b not in after and kept.issuperset(b)]
    return Habits(
        edits=habits.edits + 1,
        scale=_moved(habits.scale, usual),
        leanings=dict([*leanings.items()][-MOST_REMEMBERED:]),
        added=_remembered(habits.added, added, undone=removed),
        removed=_remembered(habits.removed, removed, undone=added),
        bundled=_remembered(habits.bundled, bundled, undone=split),
        split=_remembered(habits.split, split, undone=bundled),
    )


def _points_by_bundle(bids: Iterable[Bid]) -> dict[tuple[str, ...], int]:
    return {tuple(sorted(bid.courses)): bid.points for bid in bids}


def _moved(factor: float, ratio: float) -> float:
    moved: float = factor * ratio**LEARNING_RATE
    return round(min(max(moved, 1 / WIDEST_FACTOR), WIDEST_FACTOR), 3)


def _remembered(old: list[T], new: list[T], undone: list[T]) -> list[T]:
    kept = [entry for entry in old if entry not in undone and entry not in new]
    return [*kept, *new][-MOST_REMEMBERED:]
