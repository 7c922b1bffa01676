"""The points at which a losing bid wins, from valid results that hold it."""

from collections.abc import Callable
from typing import NamedTuple

from coursebid_solver.reasons.seating import Entry


class Witness(NamedTuple):
    """A valid result that holds the bid, by the points of its other winners."""

    total: int
    own: int
    """The part of the total that comes from the same student."""


Search = Callable[[Entry, int], Witness | None]
"""Finds a witness in which the student has this many points left for the bid."""


def price_to_beat(target: int, entry: Entry, first: Witness, search: Search) -> int | None:
    """The least price found at which a result with the bid has more than `target` points.

    Raising a bid adds nothing to the results without it. So when none of those exceeds `target`,
    every best result holds the bid at this price, whatever the lottery says.
    """
    witness: Witness | None = first
    while witness:
        price = max(target + 1 - witness.total, entry.points + 1)
        if price + witness.own <= entry.student.points:
            return price
        if price > entry.student.points:
            break
        witness = search(entry, price)
    return None
