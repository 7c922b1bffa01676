"""An auction's round and phase, and the lock that keeps submissions and sealing apart."""

from dataclasses import dataclass, fields
from datetime import datetime
from typing import Literal

from sqlalchemy import select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.auctions.tables import auctions
from coursebid_shared.messaging.inbox import NotYet
from coursebid_shared.storage.database import lock

Phase = Literal["announced", "open", "sealed", "committed", "finished", "cancelled"]


@dataclass(frozen=True)
class AuctionState:
    id: str
    name: str
    revision: int
    phase: Phase
    round: int
    clock_version: int
    closes_at: datetime | None

    def why_closed(self, now: datetime) -> str | None:
        """Why no submission can be taken, or None."""
        if self.phase in ("finished", "cancelled"):
            return f"The auction is {self.phase}."
        if self.phase == "announced":
            return "The first round is about to open."
        if self.phase == "open" and self.closes_at is None:
            return "The auction is paused. Your last submission stands."
        if self.phase == "open" and self.closes_at and now < self.closes_at:
            return None
        return f"Round {self.round} has closed. Your last submission stands."


STATE_COLUMNS = [auctions.c[field.name] for field in fields(AuctionState)]


async def lock_round(db: AsyncConnection, auction: str, *, shared: bool = False) -> None:
    """Submissions share this lock. Whatever changes the auction's state takes it alone."""
    await lock(db, f"round {auction}", shared=shared)


async def locked_state(db: AsyncConnection, auction: str) -> AuctionState:
    """For event handlers, which may run before the announcement has arrived."""
    await lock_round(db, auction)
    row = (await db.execute(select(*STATE_COLUMNS).where(auctions.c.id == auction))).first()
    if row is None:
        raise NotYet
    return AuctionState(*row)


async def change(db: AsyncConnection, auction: str, **columns: object) -> None:
    await db.execute(update(auctions).where(auctions.c.id == auction).values(**columns))
