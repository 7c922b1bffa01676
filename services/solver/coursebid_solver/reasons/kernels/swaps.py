"""For each course, the cheapest ways to free a seat and the best ways to fill one.

These are estimates that guide an exchange. Nothing that is told to a student rests on them.
"""

from typing import NamedTuple

import numpy as np

from coursebid_solver.fast.arrays import Floats, Ints
from coursebid_solver.fast.kernels.jit import kernel, part, plain
from coursebid_solver.reasons.kernels.bids import (
    NO_BID,
    Bids,
    courses_of,
    fits_in_place_of,
    holds,
    won_by,
)
from coursebid_solver.reasons.kernels.seats import Seats, all_run

CHAIN_LENGTH = 3
KEPT_PER_COURSE = 6
# Among equal bids the shorter chain must rank first, or students would swap seats in a circle.
STEP_COST = 0.01


class Shortlist(NamedTuple):
    """For each course, the best few swaps, the best first.

    In a swap a student gives up an `old` bid, gains a `new` one, or both, within their own rules.
    """

    length: Ints
    value: Floats
    old: Ints
    new: Ints


class Swaps(NamedTuple):
    freeing: Shortlist
    filling: Shortlist
    cost: Floats
    """Of a seat in each full course, and 0 for the others."""
    gain: Floats
    """From a seat that falls free in it."""
    evicting_start: Ints
    evicting: Ints
    """The winning bids on each course, the cheapest first."""


@kernel
def rank_swaps(bids: Bids, seats: Seats, swaps: Swaps) -> None:
    """Values each swap with what the last pass knew, so each pass sees one step further."""
    courses, first_loser = len(seats.room), 1 + len(bids.won)
    for course in range(courses):
        swaps.cost[course] = np.inf if _is_full(seats, course) else 0
    for _ in range(CHAIN_LENGTH):
        for course in range(courses):
            swaps.freeing.length[course] = swaps.filling.length[course] = 0
        for winner in range(1, first_loser):
            _consider(bids, seats, swaps, winner, plain(NO_BID))
        for loser in range(first_loser, len(bids.points)):
            if all_run(bids, seats, loser):
                _consider_gaining(bids, seats, swaps, loser)
        for course in range(courses):
            if swaps.freeing.length[course]:
                swaps.cost[course] = max(-swaps.freeing.value[course, 0], 0)
            if swaps.filling.length[course]:
                swaps.gain[course] = min(swaps.filling.value[course, 0], swaps.cost[course])


@part
def _is_full(seats: Seats, course: int) -> bool:
    return bool(seats.level[course] > 0 and seats.room[course] <= 0)


@part
def _consider_gaining(bids: Bids, seats: Seats, swaps: Swaps, loser: int) -> None:
    if fits_in_place_of(bids, loser, plain(NO_BID)):
        _consider(bids, seats, swaps, plain(NO_BID), loser)
    for winner in won_by(bids, bids.student[loser]):
        if fits_in_place_of(bids, loser, winner):
            _consider(bids, seats, swaps, winner, loser)


@part
def _consider(bids: Bids, seats: Seats, swaps: Swaps, old: int, new: int) -> None:
    value = bids.points[new] - bids.points[old] - STEP_COST
    for freed in courses_of(bids, old):
        if not holds(bids, new, freed):
            value += swaps.gain[freed]
    for taken in courses_of(bids, new):
        if _is_full(seats, taken) and not holds(bids, old, taken):
            rest = _cost_of_seats(bids, swaps, old, new, taken)
            if value > rest:
                _shortlist(swaps.filling, taken, value - rest, old, new)
    value -= _cost_of_seats(bids, swaps, old, new, plain(-1))
    for freed in courses_of(bids, old):
        if _is_full(seats, freed) and not holds(bids, new, freed):
            _shortlist(swaps.freeing, freed, value - swaps.gain[freed], old, new)


@part
def _cost_of_seats(bids: Bids, swaps: Swaps, old: int, new: int, but_for: int) -> float:
    cost = 0.0
    for taken in courses_of(bids, new):
        if taken != but_for and not holds(bids, old, taken):
            cost += swaps.cost[taken]
    return cost


@part
def _shortlist(best: Shortlist, course: int, value: float, old: int, new: int) -> None:
    place = best.length[course]
    if place < KEPT_PER_COURSE:
        best.length[course] += 1
    elif value > best.value[course, place - 1]:
        place -= 1
    else:
        return
    while place and value > best.value[course, place - 1]:
        best.value[course, place] = best.value[course, place - 1]
        best.old[course, place] = best.old[course, place - 1]
        best.new[course, place] = best.new[course, place - 1]
        place -= 1
    best.value[course, place], best.old[course, place], best.new[course, place] = value, old, new
