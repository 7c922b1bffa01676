"""A change to the result, made swap by swap, that can be taken back to any earlier point."""

from typing import NamedTuple

from coursebid_solver.fast.arrays import Flags, Ints
from coursebid_solver.fast.kernels.jit import part, pasted
from coursebid_solver.reasons.kernels.bids import Bids, courses_of, holds

STEPS, TOUCHED, MOVED, WORTH = range(4)


class Trial(NamedTuple):
    """Each other student moves at most once, so each swap keeps their rules."""

    counts: Ints
    old: Ints
    new: Ints
    """The swaps so far."""
    moves: Ints
    """By student."""
    touched: Ints
    """The courses that the swaps concern, in the order of their first change."""
    is_touched: Flags
    tried: Flags
    """Whether a taker was sought for the course's free seat."""
    change: Ints
    """To each course's enrolment."""
    kept: Ints
    """The winning bids that the losing bid's own student has beside it."""
    needed: Ints
    """Room to add up what is drawn from each cap."""


@pasted
def touched(trial: Trial) -> Ints:
    return trial.touched[: trial.counts[TOUCHED]]


@part
def mover(bids: Bids, old: int, new: int) -> int:
    return int(bids.student[max(old, new)])


@part
def apply(bids: Bids, trial: Trial, old: int, new: int) -> None:
    trial.old[trial.counts[STEPS]], trial.new[trial.counts[STEPS]] = old, new
    _account(bids, trial, old, new, 1)
    _touch(bids, trial, old, new)
    _touch(bids, trial, new, old)


@part
def take_back(bids: Bids, trial: Trial, steps: int, courses: int) -> None:
    """To when it had so many steps, and had touched so many courses."""
    while trial.counts[STEPS] > steps:
        last = trial.counts[STEPS] - 1
        _account(bids, trial, trial.old[last], trial.new[last], -1)
    for course in touched(trial)[courses:]:
        trial.is_touched[course] = False
    trial.counts[TOUCHED] = courses


@part
def _account(bids: Bids, trial: Trial, old: int, new: int, sign: int) -> None:
    student = mover(bids, old, new)
    trial.counts[MOVED] -= trial.moves[student] > 0
    trial.moves[student] += sign
    trial.counts[MOVED] += trial.moves[student] > 0
    trial.counts[STEPS] += sign
    trial.counts[WORTH] += sign * (bids.points[new] - bids.points[old])
    for course in courses_of(bids, old):
        trial.change[course] -= sign
    for course in courses_of(bids, new):
        trial.change[course] += sign


@part
def _touch(bids: Bids, trial: Trial, bid: int, unless_in: int) -> None:
    for course in courses_of(bids, bid):
        if not trial.is_touched[course] and not holds(bids, unless_in, course):
            trial.is_touched[course], trial.tried[course] = True, False
            trial.touched[trial.counts[TOUCHED]] = course
            trial.counts[TOUCHED] += 1
