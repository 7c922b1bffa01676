"""Other students make way for a bid, and take the seats that fall free."""

from coursebid_solver.fast.kernels.jit import part, plain
from coursebid_solver.reasons.kernels.bids import NO_BID, Bids, courses_of, holds
from coursebid_solver.reasons.kernels.seats import Seats, allows, lacks_quorum
from coursebid_solver.reasons.kernels.swaps import Shortlist, Swaps
from coursebid_solver.reasons.kernels.trial import (
    MOVED,
    STEPS,
    TOUCHED,
    WORTH,
    Trial,
    apply,
    mover,
    take_back,
    touched,
)

MOST_MOVES = 8
"""After so many students have moved, the next ones lose their seat outright, which ends a chain."""
NO_WAY = -(2**63)


@part
def complete(bids: Bids, seats: Seats, swaps: Swaps, trial: Trial) -> int:
    """The worth of the best valid trial that starts as this one does, or NO_WAY."""
    steps, courses = trial.counts[STEPS], trial.counts[TOUCHED]
    for most_moves in (MOST_MOVES, 0):
        if _make_room(bids, seats, swaps, trial, most_moves):
            worth = _best_refill(bids, seats, swaps, trial)
            if worth != NO_WAY:
                return worth
        take_back(bids, trial, steps, courses)
    return NO_WAY


@part
def _make_room(bids: Bids, seats: Seats, swaps: Swaps, trial: Trial, most_moves: int) -> bool:
    while True:
        over = _overfull(seats, trial)
        if over < 0:
            return True
        may_chain = trial.counts[MOVED] < most_moves
        chained = may_chain and _apply_first(bids, seats, trial, swaps.freeing, over)
        if not chained and not _evict(bids, seats, swaps, trial, over):
            return False


@part
def _best_refill(bids: Bids, seats: Seats, swaps: Swaps, trial: Trial) -> int:
    """Gives freed seats to others, and returns the worth of the best valid step on the way."""
    best = NO_WAY
    if allows(seats, touched(trial), trial.change, trial.needed):
        best = trial.counts[WORTH]
    for course in touched(trial):
        trial.tried[course] = False
    while trial.counts[MOVED] < 2 * MOST_MOVES:
        free = _untried_vacancy(trial)
        if free < 0:
            break
        trial.tried[free] = True
        steps, courses = trial.counts[STEPS], trial.counts[TOUCHED]
        if not _apply_first(bids, seats, trial, swaps.filling, free):
            continue
        if not _make_room(bids, seats, swaps, trial, plain(MOST_MOVES)):
            take_back(bids, trial, steps, courses)
        elif trial.counts[WORTH] > best and allows(
            seats, touched(trial), trial.change, trial.needed
        ):
            best = trial.counts[WORTH]
    return best


@part
def _overfull(seats: Seats, trial: Trial) -> int:
    for course in touched(trial):
        if trial.change[course] > seats.room[course]:
            return int(course)
    return -1


@part
def _untried_vacancy(trial: Trial) -> int:
    for course in touched(trial):
        if trial.change[course] < 0 and not trial.tried[course]:
            return int(course)
    return -1


@part
def _apply_first(bids: Bids, seats: Seats, trial: Trial, best: Shortlist, course: int) -> bool:
    for place in range(best.length[course]):
        if _apply_if_usable(bids, seats, trial, best.old[course, place], best.new[course, place]):
            return True
    return False


@part
def _evict(bids: Bids, seats: Seats, swaps: Swaps, trial: Trial, course: int) -> bool:
    for place in range(swaps.evicting_start[course], swaps.evicting_start[course + 1]):
        if _apply_if_usable(bids, seats, trial, swaps.evicting[place], plain(NO_BID)):
            return True
    return False


@part
def _apply_if_usable(bids: Bids, seats: Seats, trial: Trial, old: int, new: int) -> bool:
    if trial.moves[mover(bids, old, new)]:
        return False
    for course in courses_of(bids, old):
        enrolled = seats.enrolled[course] + trial.change[course] - 1
        if lacks_quorum(seats, course, enrolled) and not holds(bids, new, course):
            return False
    apply(bids, trial, old, new)
    return True
