"""The two replaceable parts of BOB: ChooseBranch and c(i)."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

from coursebid_solver.problem import Entry

ChooseBranch = Callable[[Sequence[Entry], Sequence[int]], int]
"""Picks one of the live bids, which are given by their places among all bids."""

SeatValues = Callable[[Sequence[Entry], Sequence[int]], Mapping[int, Fraction]]
"""c(i) by course. Each live bid's points must be at most the sum of c(i) over its courses."""


def most_points_per_root_size(bids: Sequence[Entry], live: Sequence[int]) -> int:
    """Points / √size ranks bids as points² / size does. The lottery's order breaks ties."""
    return max(live, key=lambda n: (bids[n].points ** 2 / len(bids[n].courses), -n))


def most_points_per_course(bids: Sequence[Entry], live: Sequence[int]) -> dict[int, Fraction]:
    best: dict[int, tuple[int, int]] = {}
    for number in live:
        points, size = bids[number].points, len(bids[number].courses)
        for course in bids[number].courses:
            best_points, best_size = best.get(course, (0, 1))
            if points * best_size > best_points * size:
                best[course] = points, size
    return {course: Fraction(*share) for course, share in best.items()}
