"""Reading committed rounds."""

from collections import Counter
from typing import Any, Literal

from sqlalchemy import func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.auctions import store
from coursebid_admin.auctions.store import Summary
from coursebid_admin.rounds.judging import latest_round
from coursebid_admin.rounds.offering import offering_of
from coursebid_admin.rounds.tables import rounds
from coursebid_shared.context import Context
from coursebid_shared.errors import NotFound
from coursebid_shared.loops import wait_until
from coursebid_shared.model import Offering, Setup
from coursebid_shared.storage.database import now

Part = Literal["snapshot", "result", "awards", "outcomes"]

_COMMITTED = rounds.c.state == "committed"


async def committed(db: AsyncConnection, auction: str, number: int, part: Part) -> Any:
    query = select(rounds.c[part]).where(rounds.c.auction == auction, rounds.c.round == number)
    if (found := await db.scalar(query.where(_COMMITTED))) is None:
        await store.summary(db, auction)
        raise NotFound(f"Round {number} has no committed result.")
    return found


async def last_committed(db: AsyncConnection, auction: str) -> int:
    """The round's number, or 0."""
    query = select(func.max(rounds.c.round)).where(rounds.c.auction == auction, _COMMITTED)
    return await db.scalar(query) or 0


async def offering(db: AsyncConnection, summary: Summary) -> Offering:
    if summary.stage == "cancelled":
        raise NotFound("The auction was cancelled, so it has no offering.")
    if not (last := await last_committed(db, summary.id)):
        raise NotFound("No round has been committed yet.")
    setup, final = await store.setup(db, summary.id), summary.stage == "finished"
    first = 1 if setup.rounds == "binding" else last
    results = [await committed(db, summary.id, n, "result") for n in range(first, last + 1)]
    # An edit that crosses the auction's end can rule out a course, whose seats are then refunded.
    void = setup.must_not_offer() if final else set()
    cancelled = void.intersection(results[-1].offered).union(summary.cancelled_courses)
    return offering_of(results, last, final, cancelled)


async def let_others_catch_up(context: Context, auction: str) -> None:
    """A short wait, so that whoever sees a result also finds the standings and the charges."""

    async def caught_up() -> bool:
        async with context.database.transaction() as db:
            last = await last_committed(db, auction)
            summary = await store.summary(db, auction)
        status = summary.status
        if not last or status is None or summary.stage == "cancelled":
            return True
        if status.round > last:
            return status.state != "opening"
        return status.state in ("finished", "paused")

    await wait_until(caught_up, seconds=2)


async def seats_held(db: AsyncConnection, auction: str, setup: Setup) -> Counter[str]:
    """The seats won in binding rounds, by course."""
    if setup.rounds != "binding" or not (last := await last_committed(db, auction)):
        return Counter()
    void = setup.must_not_offer()
    outcomes = await committed(db, auction, last, "outcomes")
    return Counter({o.course: o.enrolled for o in outcomes if o.enrolled and o.course not in void})


async def is_ending(db: AsyncConnection, summary: Summary) -> bool:
    """Whether the winners are about to be published, with no further round to change them."""
    this, status = await latest_round(db, summary.id), summary.status
    if this is None or status is None or status.paused or status.round > this.round:
        return False
    time_is_up = status.ends_at is not None and status.ends_at <= await now(db)
    return this.state == "committed" and (this.last or time_is_up or status.state == "finishing")
