"""Simulated students. They trickle in during round 1, and later raise bids that lost."""

import random
import time
from contextlib import suppress
from typing import Any

from coursebid import replaying
from coursebid.client import Client, Refused
from coursebid_shared.model import Bid, Student

# Of the students, in each round after the first.
SHARE_WHO_LOOK_AGAIN = 0.25
# Of a round, so that nobody is late.
SHARE_OF_TIME = 0.6
RAISE = 1.15


def raised(student: Student, standing: list[dict[str, Any]], chance: random.Random) -> list[Bid]:
    """One lost bid goes up, to what it would have won at if that is known."""
    bids = [Bid(courses=b["courses"], points=b["points"], group=b["group"]) for b in standing]
    lost = [
        n for n, bid in enumerate(standing) if not bid["won"] and bid["points"] < student.points
    ]
    if lost:
        place = chance.choice(lost)
        wanted = standing[place]["wins_at"] or int(bids[place].points * RAISE) + 1
        bids[place] = bids[place].model_copy(update={"points": min(wanted, student.points)})
    return bids


class Crowd:
    def __init__(
        self, client: Client, auction: str, students: list[Student], round_seconds: float
    ) -> None:
        self._client = client
        self._auction = auction
        self._students = students
        self._tokens = {s.id: replaying.token_for(client, s.id) for s in students}
        self._window = round_seconds * SHARE_OF_TIME
        self._chance = random.Random(0)
        self._entered: set[str] = set()
        self._turns: list[tuple[float, Student]] = []

    def begin_round(self) -> None:
        turns = [
            (time.monotonic() + self._chance.random() * self._window, student)
            for student in self._students
            if student.id not in self._entered or self._chance.random() < SHARE_WHO_LOOK_AGAIN
        ]
        self._turns = sorted(turns, key=lambda turn: -turn[0])

    def act(self) -> None:
        """Lets those bid whose moment has come."""
        while self._turns and self._turns[-1][0] <= time.monotonic():
            # The visitor may have paused the auction or closed the round.
            with suppress(Refused):
                self._bid(self._turns.pop()[1])

    def _bid(self, student: Student) -> None:
        token = self._tokens[student.id]
        if student.id in self._entered:
            standing = self._client.bidding(token, "GET", f"/v1/auctions/{self._auction}/standing")
            bids = raised(student, standing["bids"], self._chance)
            student = student.model_copy(update={"bids": bids})
        replaying.submit(self._client, self._auction, token, student)
        self._entered.add(student.id)
