"""The points at which losing bids win, from valid results that hold them."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from coursebid_solver.fast.arrays import Flags, Ints
from coursebid_solver.reasons.seating import Seating

UNKNOWN = np.iinfo(np.int64).max


class Witnesses(NamedTuple):
    """For each bid, a valid result that holds it, by the points of its other winners."""

    found: Flags
    total: Ints
    own: Ints
    """The part of the total that comes from the same student."""


Search = Callable[[Ints, Ints], Witnesses]
"""Takes places in `Seating.losers`, and the points that each student must have left for the bid."""


class Margins:
    """How far each losing bid is from winning, by the best results found that hold it."""

    def __init__(self, seating: Seating) -> None:
        self._result = seating.result
        self._points = np.array([entry.points for entry in seating.losers], np.int64)
        self._purse = np.array([entry.student.points for entry in seating.losers], np.int64)
        self._figures = np.full((3, len(seating.losers)), UNKNOWN)
        self._shortfall, self._outbids_at, self._wins_at = self._figures

    def __iter__(self) -> Iterator[tuple[int | None, int | None, int | None]]:
        """Each bid's shortfall, the price at which it outbids, and the price at which it wins."""
        known = self._figures.astype(object)
        known[self._figures == UNKNOWN] = None
        return zip(*known.tolist(), strict=True)

    def improvable(self) -> Ints:
        """The bids whose price may be too high, those without one first."""
        losers = np.flatnonzero(self._wins_at != self._points + 1)
        return losers[np.argsort(self._wins_at[losers] != UNKNOWN, kind="stable")]

    def narrow(self, losers: Ints, search: Search) -> None:
        points, bound = self._result.points, self._result.bound
        first = search(losers, self._points[losers])
        shortfall = np.where(first.found, points - first.total - self._points[losers], UNKNOWN)
        outbids_at = wins_at = self._prices_to_beat(points, losers, first, search)
        if bound > points:
            wins_at = self._prices_to_beat(bound, losers, first, search)
        found = np.array([shortfall, outbids_at, wins_at])
        self._figures[:, losers] = np.minimum(self._figures[:, losers], found)

    def _prices_to_beat(self, target: int, losers: Ints, best: Witnesses, search: Search) -> Ints:
        """The least price found at which a result with the bid has more than `target` points.

        Raising a bid adds nothing to the results without it. So when none of those exceeds
        `target`, every best result holds the bid at this price, whatever the lottery says.
        """
        prices = np.full(len(losers), UNKNOWN)
        places = np.arange(len(losers))
        while True:
            asked, purse = losers[places], self._purse[losers[places]]
            price = np.maximum(target + 1 - best.total, self._points[asked] + 1)
            within_means = best.found & (price <= purse)
            settled = within_means & (price + best.own <= purse)
            prices[places[settled]] = price[settled]
            again = within_means & ~settled
            if not again.any():
                return prices
            places, best = places[again], search(asked[again], price[again])
