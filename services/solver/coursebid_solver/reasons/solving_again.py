"""The best result that holds a losing bid, by a solve. Only a small auction can afford these."""

import time

import numpy as np

from coursebid_shared.errors import Unavailable
from coursebid_shared.model import Auction
from coursebid_shared.model.fields import MAX_POINTS
from coursebid_solver.fast.arrays import Ints
from coursebid_solver.reasons.prices import Witnesses
from coursebid_solver.reasons.seating import Entry, Seating
from coursebid_solver.solving import solve


class SolvingAgain:
    def __init__(self, seating: Seating, seconds: float) -> None:
        self._auction = auction = seating.auction
        self._losers = seating.losers
        self._deadline = time.monotonic() + seconds
        self._bonus = sum(bid.points for student in auction.students for bid in student.bids) + 1

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    def witnesses(self, losers: Ints, prices: Ints) -> Witnesses:
        each = Witnesses(np.zeros(len(losers), np.bool_), *np.zeros((2, len(losers)), np.int64))
        for at, loser in enumerate(losers):
            if witness := self.witness(self._losers[loser], int(prices[at])):
                each.found[at], each.total[at], each.own[at] = True, *witness
        return each

    def witness(self, entry: Entry, price: int) -> tuple[int, int] | None:
        """The points of the other winners, and the student's own part of those."""
        seconds = self.seconds_left
        if seconds <= 0 or self._bonus + entry.student.points > MAX_POINTS:
            return None
        try:
            result = solve(self._favouring(entry, price), time_limit=seconds)
        except Unavailable:
            return None
        own = {w.bid: w.points for w in result.winners if w.student == entry.student.id}
        if (favoured := own.pop(entry.number, None)) is None:
            return None
        return result.points - favoured, sum(own.values())

    def _favouring(self, entry: Entry, price: int) -> Auction:
        """A bonus above all bids together makes this one win if it can. The student gets it too."""
        student = entry.student
        bids = list(student.bids)
        bids[entry.number] = bids[entry.number].model_copy(update={"points": price + self._bonus})
        favoured = student.model_copy(update={"bids": bids, "points": student.points + self._bonus})
        others = self._auction.students
        return self._auction.with_students([favoured if s is student else s for s in others])
