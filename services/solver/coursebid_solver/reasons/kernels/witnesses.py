"""For each losing bid, a valid result that holds it. Its own student moves first."""

from coursebid_solver.fast.arrays import Ints
from coursebid_solver.fast.kernels.jit import kernel, part, plain
from coursebid_solver.reasons.kernels.bids import (
    NO_BID,
    Bids,
    courses_of,
    exclude_each_other,
    lost_by,
    size,
    within_allowance,
    won_by,
)
from coursebid_solver.reasons.kernels.chains import NO_WAY, complete
from coursebid_solver.reasons.kernels.seats import IMPOSSIBLE, Seats, all_run, level_with
from coursebid_solver.reasons.kernels.swaps import Swaps
from coursebid_solver.reasons.kernels.trial import Trial, apply, take_back


@kernel
def find_witnesses(
    bids: Bids,
    seats: Seats,
    swaps: Swaps,
    trial: Trial,
    losers: Ints,
    prices: Ints,
    worth: Ints,
    own: Ints,
) -> None:
    """Sets `worth` to what the other winners gain, or NO_WAY, and `own` to the student's part."""
    nothing = plain(0)
    for at, loser in enumerate(losers):
        worth[at] = NO_WAY
        if _could_run(bids, seats, loser):
            own[at] = _seat(bids, seats, swaps, trial, loser, prices[at])
            gained = complete(bids, seats, swaps, trial)
            if gained != NO_WAY:
                worth[at] = gained - bids.points[loser]
            take_back(bids, trial, nothing, nothing)


@part
def _could_run(bids: Bids, seats: Seats, bid: int) -> bool:
    for course in courses_of(bids, bid):
        if not seats.level[course] and level_with(seats, course, plain(1)) == IMPOSSIBLE:
            return False
    return True


@part
def _seat(bids: Bids, seats: Seats, swaps: Swaps, trial: Trial, loser: int, price: int) -> int:
    """Gives the student the bid. Returns the points of the other bids that they then win."""
    student, none = bids.student[loser], plain(NO_BID)
    count, points, courses = _keep_beside(bids, trial.kept, loser, price)
    still = 0
    for rival in won_by(bids, student):
        if still < count and trial.kept[still] == rival:
            still += 1
        else:
            apply(bids, trial, rival, none)
    apply(bids, trial, none, loser)
    if count == len(won_by(bids, student)):
        return points - price

    # The student's other losing bids may take the place of those given up.
    for other in lost_by(bids, student):
        more_points, more_courses = points + bids.points[other], courses + size(bids, other)
        if (
            within_allowance(bids, student, more_points, more_courses)
            and all_run(bids, seats, other)
            and _is_worth_its_seats(bids, swaps, trial, other)
            and not exclude_each_other(bids, other, loser)
            and not _excludes_any(bids, other, trial.kept[:count])
        ):
            trial.kept[count] = other
            count, points, courses = count + 1, more_points, more_courses
            apply(bids, trial, none, other)
    return points - price


@part
def _keep_beside(bids: Bids, kept: Ints, loser: int, price: int) -> tuple[int, int, int]:
    """Lists the winning bids that can stay. Returns how many, and the points and courses in all."""
    student, count, points, courses = bids.student[loser], 0, price, size(bids, loser)
    for rival in won_by(bids, student):
        if not exclude_each_other(bids, loser, rival):
            kept[count] = rival
            count += 1
            points, courses = points + bids.points[rival], courses + size(bids, rival)
    while count and not within_allowance(bids, student, points, courses):
        # The cheapest bid that makes way goes, or else the cheapest of all.
        gone = 0
        for place, rival in enumerate(kept[:count]):
            fewer_points, fewer_courses = points - bids.points[rival], courses - size(bids, rival)
            if within_allowance(bids, student, fewer_points, fewer_courses):
                gone = place
                break
        points, courses = points - bids.points[kept[gone]], courses - size(bids, kept[gone])
        count -= 1
        for place in range(gone, count):
            kept[place] = kept[place + 1]
    return count, points, courses


@part
def _is_worth_its_seats(bids: Bids, swaps: Swaps, trial: Trial, bid: int) -> bool:
    seats = 0.0
    for course in courses_of(bids, bid):
        seats += swaps.gain[course] if trial.change[course] < 0 else swaps.cost[course]
    return bool(bids.points[bid] > seats)


@part
def _excludes_any(bids: Bids, bid: int, others: Ints) -> bool:
    found = False
    for other in others:
        found |= exclude_each_other(bids, bid, other)
    return found
