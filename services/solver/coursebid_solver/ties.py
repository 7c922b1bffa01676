"""Gives the lottery the last word among equal bids, however the winners were found."""

from collections import defaultdict

from coursebid_solver.allocation import Allocation


def settle_ties(allocation: Allocation) -> bool:
    """A loser takes the place of an equal bid that was drawn later. Returns whether any did.

    Equal bids have the same courses and points, so no course's enrolment changes.
    """
    bids, winners = allocation.problem.bids, allocation.winners
    won: dict[tuple[int, tuple[int, ...]], list[int]] = defaultdict(list)
    for number in sorted(winners):
        won[bids[number].points, bids[number].courses].append(number)
    changed = False
    for number, bid in enumerate(bids):
        equals = won.get((bid.points, bid.courses))
        if equals and equals[-1] > number and allocation.suits_its_student(number):
            allocation.remove(equals.pop())
            allocation.add(number)
            changed = True
    return changed
