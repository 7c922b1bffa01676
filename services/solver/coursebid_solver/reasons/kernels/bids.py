"""The eligible bids as arrays, and the rules that concern one student."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from coursebid_solver.fast.arrays import Ints
from coursebid_solver.fast.kernels.jit import part, pasted

NO_BID = 0
"""It has no courses and no points. The winners follow it, and then the losers."""
NO_GROUP = 0


class Bids(NamedTuple):
    student: Ints
    points: Ints
    group: Ints
    start: Ints
    course: Ints
    won_start: Ints
    won: Ints
    """Each student's winning bids, the cheapest first."""
    lost_start: Ints
    lost: Ints
    """Each student's losing bids, the highest first."""
    purse: Ints
    room: Ints
    """How many courses each student may win."""
    clashes: NDArray[np.uint8]
    """For each course, a bit for each course that nobody may take with it, itself included."""


@pasted
def courses_of(bids: Bids, bid: int) -> Ints:
    return bids.course[bids.start[bid] : bids.start[bid + 1]]


@pasted
def won_by(bids: Bids, student: int) -> Ints:
    return bids.won[bids.won_start[student] : bids.won_start[student + 1]]


@pasted
def lost_by(bids: Bids, student: int) -> Ints:
    return bids.lost[bids.lost_start[student] : bids.lost_start[student + 1]]


@part
def size(bids: Bids, bid: int) -> int:
    return int(bids.start[bid + 1] - bids.start[bid])


@part
def holds(bids: Bids, bid: int, course: int) -> bool:
    found = False
    for own in courses_of(bids, bid):
        found |= own == course
    return found


@part
def exclude_each_other(bids: Bids, one: int, other: int) -> bool:
    """Whether two bids of one student break rule 1, 3 or 4."""
    if bids.group[one] != NO_GROUP and bids.group[one] == bids.group[other]:
        return True
    for a in courses_of(bids, one):
        for b in courses_of(bids, other):
            if bids.clashes[a, b >> 3] >> (b & 7) & 1:
                return True
    return False


@part
def within_allowance(bids: Bids, student: int, points: int, courses: int) -> bool:
    """Rule 2."""
    return bool(points <= bids.purse[student] and courses <= bids.room[student])


@part
def fits_in_place_of(bids: Bids, loser: int, given_up: int) -> bool:
    """Whether a losing bid can win beside its student's winning ones, less that one."""
    student, points, courses = bids.student[loser], bids.points[loser], size(bids, loser)
    for kept in won_by(bids, student):
        if kept != given_up:
            if exclude_each_other(bids, loser, kept):
                return False
            points, courses = points + bids.points[kept], courses + size(bids, kept)
    return within_allowance(bids, student, points, courses)
