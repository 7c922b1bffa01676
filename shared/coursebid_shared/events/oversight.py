"""Events by which an administrator watches and steers an auction."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from coursebid_shared.events.event import AuctionEvent, Job, RoundEvent
from coursebid_shared.model import Auction, Result
from coursebid_shared.model.protocol import AuctionStatus, Terms
from coursebid_shared.model.what_if import Answer, Question


class TermsChanged(AuctionEvent):
    """Seats in a course that has become must-not-offer are refunded."""

    sender = "admin"
    receivers = ("auctioneer", "bidding")

    terms: Terms


class ClockOrdered(RoundEvent):
    """An administrator's order to the clock. Orders take effect by their number."""

    sender = "admin"
    receivers = ("auctioneer",)

    number: int
    action: Literal["pause", "resume", "extend", "close", "end"]
    by: str
    closes_at: datetime | None = None
    ends_at: datetime | None = None


class StatusChanged(AuctionEvent):
    """The auctioneer's view. The highest version is the current one."""

    sender = "auctioneer"
    receivers = ("admin",)

    version: int
    orders_done: int
    status: AuctionStatus


class AuctionCancelled(AuctionEvent):
    """Every point paid in the auction goes back."""

    sender = "admin"
    receivers = ("auctioneer", "bidding")


class DemandTallied(RoundEvent):
    """Counts of the submissions as they stand."""

    sender = "bidding"
    receivers = ("admin",)

    at: datetime
    participants: int = Field(description="Students with at least one bid.")
    demand: dict[str, int] = Field(description="Students who bid on each course.")


class WhatIfAsked(AuctionEvent, Job):
    """A question about the latest snapshot. It changes nothing."""

    sender = "admin"

    question_id: str
    question: Question
    snapshot: Auction
    baseline: Result

    @property
    def key(self) -> str:
        return self.question_id


class WhatIfProgressed(AuctionEvent):
    """A worker is alive and on the question."""

    sender = "solver"
    receivers = ("admin",)

    question_id: str


class WhatIfAnswered(AuctionEvent):
    """Holds the answer, or why there is none."""

    sender = "solver"
    receivers = ("admin",)

    question_id: str
    answer: Answer | None = None
    failure: str | None = None
