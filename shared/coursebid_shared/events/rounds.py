"""The nine steps of the protocol, in order."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from coursebid_shared.events.event import AuctionEvent, Job, RoundEvent
from coursebid_shared.model import (
    Auction,
    CourseOutcome,
    Explanation,
    Loss,
    Progress,
    Result,
    Violation,
)
from coursebid_shared.model.packed import Packed
from coursebid_shared.model.protocol import Award, SealedSubmission, Terms, snapshot_of


class AuctionAnnounced(AuctionEvent):
    """Step 1. Courses, limits and roster go out."""

    sender = "admin"
    receivers = ("auctioneer", "bidding")

    terms: Terms


class RoundOpened(RoundEvent):
    """Step 2. Sent again, with a higher version, whenever the deadline moves."""

    sender = "auctioneer"
    receivers = ("bidding",)

    version: int
    closes_at: datetime | None = Field(description="Null while the auction is paused.")


class SubmissionsOpened(RoundEvent):
    """Bidding now takes submissions for the round."""

    sender = "bidding"
    receivers = ("auctioneer",)


class RoundClosed(RoundEvent):
    """Step 3. At the deadline, or when an administrator says so."""

    sender = "auctioneer"
    receivers = ("bidding", "admin")

    by: str | None = Field(default=None, description="Who closed it early.")
    at: datetime


class SubmissionsSealed(RoundEvent):
    """Step 4. Every submission that was acknowledged for the round, and no other."""

    sender = "bidding"
    receivers = ("auctioneer", "admin")

    submissions: Packed[list[SealedSubmission]]
    had_new_bids: bool


class SnapshotReady(RoundEvent, Job):
    """Step 5. All that a solver needs."""

    sender = "auctioneer"

    attempt: int
    last: bool = Field(description="The auction is set to end with this round.")
    terms: Terms = Field(description="Without names and email addresses.")
    submissions: Packed[list[SealedSubmission]]
    previous: Result | None = Field(description="The last round's result, to start from.")
    unchanged: bool = Field(description="`previous` came from this very snapshot, so it stands.")
    workers_lost: int = Field(default=0, description="How many took this attempt and fell silent.")

    @property
    def key(self) -> str:
        return self.auction

    def snapshot(self) -> Auction:
        return snapshot_of(self.terms, self.submissions.open(list[SealedSubmission]))


class SolveProgressed(RoundEvent):
    """A worker is alive and on the job."""

    sender = "solver"
    receivers = ("auctioneer",)

    attempt: int
    progress: Progress


class WinnersProposed(RoundEvent):
    """Step 6. Nothing in it is trusted until the admin service has checked it."""

    sender = "solver"
    receivers = ("admin",)

    attempt: int
    revision: int
    last: bool
    result: Result
    explanation: Explanation


class SolveFailed(RoundEvent):
    """In place of step 6: the solve crashed, hung, ran out of memory or found no offering."""

    sender = "solver"
    receivers = ("admin",)

    attempt: int
    revision: int
    cause: str
    infeasible: bool = False


class WinnersRejected(RoundEvent):
    """Step 7. Leads to step 5 again, under the current terms."""

    sender = "admin"
    receivers = ("auctioneer",)

    attempt: int
    cause: str
    broken_rules: list[Violation]
    terms: Terms


class RoundHeld(RoundEvent):
    """The round waits for a person."""

    sender = "admin"
    receivers = ("auctioneer",)

    attempt: int
    state: Literal["awaiting_approval", "needs_attention"]
    reason: str


class WinnersCommitted(RoundEvent):
    """Step 7. The round's one result."""

    sender = "admin"
    receivers = ("auctioneer", "bidding")

    revision: int = Field(description="Of the terms that it was checked against.")
    result: Result
    awards: list[Award]
    losses: list[Loss]
    courses: list[CourseOutcome]
    approved: bool = Field(description="A person approved it.")


class AuctionFinished(RoundEvent):
    """Step 8. Time is up, or the round brought no new or changed submission."""

    sender = "auctioneer"
    receivers = ("admin",)


class OfferingPublished(RoundEvent):
    """Step 9. The round's winners are final."""

    sender = "admin"
    receivers = ("bidding",)

    offered: list[str]
    awards: list[Award] = Field(description="What is still to pay; binding rounds have paid.")


class PointsWithdrawn(AuctionEvent):
    """Every winner has paid, so the auction is over."""

    sender = "bidding"
    receivers = ("auctioneer",)
