"""Where an auction stands in the protocol."""

from datetime import datetime, timedelta
from typing import Literal, Self

from coursebid_shared.model import Progress, Record, Schedule
from coursebid_shared.model.protocol import AuctionStatus, State

Phase = Literal[
    "opening",  # Bidding has yet to confirm that it takes submissions.
    "open",
    "sealing",
    "solving",
    "awaiting_approval",
    "needs_attention",
    "committed",  # The next step waits for a paused auction to resume.
    "finishing",  # Bidding has yet to confirm that the winners have paid.
    "finished",
    "cancelled",
]


class Clock(Record):
    auction: str
    schedule: Schedule
    ends_at: datetime | None
    needs_final_approval: bool
    revision: int = 1
    version: int = 0
    orders_done: int = 0
    paused_at: datetime | None = None

    phase: Phase = "committed"
    round: int = 0
    opened_at: datetime
    closes_at: datetime
    had_new_bids: bool = True
    attempt: int = 0
    resend_at: datetime | None = None
    workers_lost: int = 0
    progress: Progress | None = None
    waiting_for: str | None = None
    approved: bool = False
    committed_revision: int = 0

    def but(self, **changes: object) -> Self:
        return self.model_copy(update=changes)

    @property
    def takes_bids(self) -> bool:
        return self.phase in ("opening", "open")

    @property
    def being_decided(self) -> bool:
        return self.phase in ("solving", "awaiting_approval", "needs_attention")

    @property
    def over(self) -> bool:
        return self.phase in ("finishing", "finished", "cancelled")

    @property
    def due_at(self) -> datetime | None:
        """When the timer must next look at this auction."""
        if self.phase == "open" and not self.paused_at:
            return self.closes_at
        return self.resend_at if self.phase == "solving" else None

    def should_end(self, now: datetime) -> bool:
        return not self.had_new_bids or (self.ends_at is not None and now >= self.ends_at)

    def next_deadline(self, now: datetime) -> datetime:
        deadline = now + timedelta(seconds=self.schedule.round_seconds)
        return min(deadline, self.ends_at or deadline)

    @property
    def status(self) -> AuctionStatus:
        paused = self.paused_at is not None and not self.over
        state: State
        if self.phase == "committed" or (paused and self.takes_bids):
            state = "paused"
        else:
            state = "solving" if self.phase == "sealing" else self.phase
        return AuctionStatus(
            id=self.auction,
            state=state,
            round=self.round,
            closes_at=None if paused else self.closes_at,
            ends_at=self.ends_at,
            paused=paused,
            attempt=self.attempt,
            waiting_for=self.waiting_for,
            progress=self.progress,
        )
