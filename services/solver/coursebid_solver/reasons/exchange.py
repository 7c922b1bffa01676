"""Seats a losing bid by a short chain of swaps, leaving the rest of the result as it is."""

import numpy as np

from coursebid_solver.fast.arrays import Ints
from coursebid_solver.reasons.kernels.bids import Bids
from coursebid_solver.reasons.kernels.chains import NO_WAY
from coursebid_solver.reasons.kernels.seats import Seats
from coursebid_solver.reasons.kernels.swaps import KEPT_PER_COURSE, Shortlist, Swaps, rank_swaps
from coursebid_solver.reasons.kernels.trial import Trial
from coursebid_solver.reasons.kernels.witnesses import find_witnesses
from coursebid_solver.reasons.layout import bids_of, seats_of, starts
from coursebid_solver.reasons.prices import Witnesses
from coursebid_solver.reasons.seating import Seating


class Exchange:
    def __init__(self, seating: Seating) -> None:
        self._points = seating.result.points
        self._bids, self._seats = bids_of(seating), seats_of(seating)
        self._swaps = _ranked_swaps(self._bids, self._seats)
        self._trial = _empty_trial(self._bids, self._seats)

    def witnesses(self, losers: Ints, prices: Ints) -> Witnesses:
        bids, worth, own = self._bids, np.zeros_like(prices), np.zeros_like(prices)
        numbers = losers + 1 + len(bids.won)
        find_witnesses(bids, self._seats, self._swaps, self._trial, numbers, prices, worth, own)
        return Witnesses(worth != NO_WAY, self._points + worth, own)


def _ranked_swaps(bids: Bids, seats: Seats) -> Swaps:
    courses, first_loser = len(seats.room), 1 + len(bids.won)
    course = bids.course[: bids.start[first_loser]]
    winner = np.repeat(np.arange(first_loser), np.diff(bids.start[: first_loser + 1]))
    swaps = Swaps(
        freeing=_empty_shortlist(courses),
        filling=_empty_shortlist(courses),
        cost=np.zeros(courses),
        gain=np.zeros(courses),
        evicting_start=starts(np.bincount(course, minlength=courses)),
        evicting=winner[np.lexsort((bids.points[winner], course))],
    )
    rank_swaps(bids, seats, swaps)
    return swaps


def _empty_shortlist(courses: int) -> Shortlist:
    shape = courses, KEPT_PER_COURSE
    return Shortlist(_zeros(courses), np.zeros(shape), _zeros(*shape), _zeros(*shape))


def _empty_trial(bids: Bids, seats: Seats) -> Trial:
    courses, most_steps = len(seats.room), len(bids.points)
    return Trial(
        counts=_zeros(4),
        old=_zeros(most_steps),
        new=_zeros(most_steps),
        moves=_zeros(len(bids.purse)),
        touched=_zeros(courses),
        is_touched=np.zeros(courses, np.bool_),
        tried=np.zeros(courses, np.bool_),
        change=_zeros(courses),
        kept=_zeros(most_steps),
        needed=_zeros(len(seats.left)),
    )


def _zeros(*shape: int) -> Ints:
    return np.zeros(shape, np.int64)
