"""Students and their bids."""

import hashlib

from pydantic import Field

from coursebid_shared.model.fields import Count, Id, Points, Record, Text


class Bid(Record):
    """A bundle of courses that wins whole or not at all."""

    courses: list[Id] = Field(min_length=1)
    points: Points
    group: Id | None = Field(default=None, description="At most one bid of a group wins.")


class RosterEntry(Record):
    """A student as the administrator knows them."""

    id: Id
    points: Points
    max_courses: Count
    passed: list[Id] = []
    name: Text = ""
    email: Text = ""
    programme: Id | None = None
    cohort: Id | None = None
    ticket: Id | None = Field(
        default=None,
        description="Stands for the id in the lottery, so that a pseudonym changes no winner.",
    )

    @property
    def lottery_ticket(self) -> str:
        return self.ticket or hashlib.sha256(self.id.encode()).hexdigest()[:24]


class Student(RosterEntry):
    held: list[Id] = Field(default=[], description="Seats won and paid for in binding rounds.")
    bids: list[Bid] = []
