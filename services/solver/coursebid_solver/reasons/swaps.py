"""For each course, the cheapest ways to free a seat and the best ways to fill one.

These are estimates that guide an exchange. Nothing that is told to a student rests on them.
"""

from collections import defaultdict
from collections.abc import Iterator
from heapq import nlargest
from operator import itemgetter
from typing import NamedTuple

from coursebid_solver.reasons.seating import Entry, Seating

CHAIN_LENGTH = 3
KEPT_PER_COURSE = 6
# Among equal bids the shorter chain must rank first, or students would swap seats in a circle.
STEP_COST = 0.01


class Swap(NamedTuple):
    """One student gives up a winning bid, gains a losing one, or both, within their own rules."""

    student: str
    worth: int
    frees: list[str]
    takes: list[str]


class Swaps:
    def __init__(self, seating: Seating) -> None:
        self._room = seating.room
        self.cost: dict[str, float] = {c: float("inf") for c, n in self._room.items() if n <= 0}
        self.gain: dict[str, float] = {}
        self.freeing: dict[str, list[Swap]] = {}
        self.filling: dict[str, list[Swap]] = {}
        swaps = list(_all_swaps(seating))
        for _ in range(CHAIN_LENGTH):
            self._rank(swaps)

        self.evicting: dict[str, list[Swap]] = defaultdict(list)
        for swap in sorted((s for s in swaps if not s.takes), key=lambda s: -s.worth):
            for name in swap.frees:
                self.evicting[name].append(swap)

    def _rank(self, swaps: list[Swap]) -> None:
        """Values each swap with what the last pass knew, so each pass sees one step further."""
        cost, gain = self.cost, self.gain
        freeing, filling = defaultdict(list), defaultdict(list)
        for swap in swaps:
            value = swap.worth - STEP_COST
            for name in swap.frees:
                value += gain.get(name, 0)
            for name in swap.takes:
                if name in cost:
                    rest = sum(cost.get(other, 0) for other in swap.takes if other != name)
                    if value > rest:
                        filling[name].append((value - rest, swap))
            for name in swap.takes:
                value -= cost.get(name, 0)
            for name in swap.frees:
                if name in cost:
                    freeing[name].append((value - gain.get(name, 0), swap))

        for name, options in freeing.items():
            best = nlargest(KEPT_PER_COURSE, options, key=itemgetter(0))
            cost[name], self.freeing[name] = max(-best[0][0], 0), [swap for _, swap in best]
        for name, options in filling.items():
            best = nlargest(KEPT_PER_COURSE, options, key=itemgetter(0))
            gain[name], self.filling[name] = min(best[0][0], cost[name]), [s for _, s in best]


def _all_swaps(seating: Seating) -> Iterator[Swap]:
    for winner in seating.winners:
        yield Swap(winner.student.id, -winner.points, winner.courses, [])
    for loser in seating.losers:
        if not all(name in seating.room for name in loser.courses):
            continue
        if seating.fits_beside(loser, loser.rivals):
            yield Swap(loser.student.id, loser.points, [], loser.courses)
        for winner in loser.rivals:
            if seating.fits_beside(loser, [kept for kept in loser.rivals if kept is not winner]):
                yield _replacing(winner, loser)


def _replacing(winner: Entry, loser: Entry) -> Swap:
    frees = [name for name in winner.courses if name not in loser.courses]
    takes = [name for name in loser.courses if name not in winner.courses]
    return Swap(loser.student.id, loser.points - winner.points, frees, takes)
