"""The courses as arrays, and the rules that concern the offering."""

from typing import NamedTuple

from coursebid_solver.fast.arrays import Flags, Ints
from coursebid_solver.fast.kernels.jit import part
from coursebid_solver.reasons.kernels.bids import Bids, courses_of

IMPOSSIBLE = -1
# Far above any limit. A sum that stops here cannot overflow.
TOO_MUCH = 2**62


class Seats(NamedTuple):
    """A course's level is how many of its sections are open, the first included."""

    enrolled: Ints
    level: Ints
    room: Ints
    """Free seats in a course that runs, and all seats in one that does not."""
    fewest: Ints
    most: Ints
    may_close: Flags
    section_start: Ints
    seats_up_to: Ints
    """For each section, its seats and those of the sections before it."""
    draw_start: Ints
    cap: Ints
    amount: Ints
    """What each section draws from each cap."""
    left: Ints
    """For each cap, what the result leaves."""


@part
def lacks_quorum(seats: Seats, course: int, enrolled: int) -> bool:
    return bool(enrolled < seats.fewest[course] and (enrolled > 0 or not seats.may_close[course]))


@part
def level_with(seats: Seats, course: int, enrolled: int) -> int:
    if enrolled > seats.most[course] or lacks_quorum(seats, course, enrolled):
        return IMPOSSIBLE
    if enrolled == 0 and seats.may_close[course]:
        return 0
    level = 1
    while enrolled > seats.seats_up_to[seats.section_start[course] + level - 1]:
        level += 1
    return level


@part
def all_run(bids: Bids, seats: Seats, bid: int) -> bool:
    running = True
    for course in courses_of(bids, bid):
        running &= seats.level[course] > 0
    return running


@part
def allows(seats: Seats, courses: Ints, change: Ints, needed: Ints) -> bool:
    """Whether the offering's rules hold once the enrolments of these courses change by so much."""
    levels_change = False
    for course in courses:
        if change[course]:
            level = level_with(seats, course, seats.enrolled[course] + change[course])
            if level == IMPOSSIBLE:
                return False
            levels_change |= level != seats.level[course]
    return not levels_change or _keeps_caps(seats, courses, change, needed)


@part
def _keeps_caps(seats: Seats, courses: Ints, change: Ints, needed: Ints) -> bool:
    for cap in range(len(needed)):
        needed[cap] = 0
    for course in courses:
        if change[course]:
            first, old = seats.section_start[course], seats.level[course]
            new = level_with(seats, course, seats.enrolled[course] + change[course])
            low, high = first + min(old, new), first + max(old, new)
            for draw in range(seats.draw_start[low], seats.draw_start[high]):
                cap, amount = seats.cap[draw], seats.amount[draw]
                needed[cap] = min(needed[cap] + (amount if new > old else -amount), TOO_MUCH)
    kept = True
    for cap in range(len(needed)):
        kept &= needed[cap] <= seats.left[cap]
    return kept
