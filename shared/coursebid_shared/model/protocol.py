"""The records that the services hand each other in the course of a round."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from coursebid_shared.model.auction import Auction, Setup
from coursebid_shared.model.fields import Record
from coursebid_shared.model.result import Progress
from coursebid_shared.model.student import Bid, RosterEntry, Student

State = Literal[
    "opening",
    "open",
    "paused",
    "solving",
    "awaiting_approval",
    "needs_attention",
    "finishing",
    "finished",
    "cancelled",
]


class Terms(Record):
    """All that the administrator decides. Each change raises `revision`."""

    revision: int
    setup: Setup
    roster: list[RosterEntry]


class SealedSubmission(Record):
    student: str
    points: int = Field(description="What the student can spend in this round.")
    held: list[str] = []
    bids: list[Bid] = []


class Award(Record):
    """A winning bid with what it costs, split by course so that one course can be refunded."""

    student: str
    bid: int
    paid: dict[str, int]


class AuctionStatus(Record):
    id: str
    state: State
    round: int
    closes_at: datetime | None = Field(description="Null while the clock is stopped.")
    ends_at: datetime | None
    paused: bool = False
    attempt: int = Field(default=0, description="Which solve of this round is under way.")
    waiting_for: str | None = Field(default=None, description="Why the round needs a person.")
    progress: Progress | None = None


def snapshot_of(terms: Terms, submissions: list[SealedSubmission]) -> Auction:
    """All that a solver needs, and no name or email address."""
    roster = {entry.id: entry for entry in terms.roster}
    void = terms.setup.must_not_offer()
    students = [
        Student(
            id=entry.id,
            points=sealed.points,
            max_courses=entry.max_courses,
            passed=entry.passed,
            programme=entry.programme,
            cohort=entry.cohort,
            ticket=entry.ticket,
            held=[course for course in sealed.held if course not in void],
            bids=sealed.bids,
        )
        for sealed in submissions
        if (entry := roster.get(sealed.student))
    ]
    return terms.setup.with_students(students)
