"""Finished auctions, their figures and their research tables."""

import asyncio
from functools import partial

from sqlalchemy import Text, cast, select
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.auctions import store
from coursebid_admin.auctions.store import Summary
from coursebid_admin.rounds.results import last_committed
from coursebid_admin.rounds.tables import rounds
from coursebid_admin.welfare.apart import StoredRound, work_on
from coursebid_admin.welfare.measures import measure
from coursebid_admin.welfare.records import Welfare, Year
from coursebid_admin.welfare.research import research_archive
from coursebid_admin.welfare.tables import welfare
from coursebid_admin.welfare.years import as_year
from coursebid_shared.context import Context
from coursebid_shared.errors import Conflict

MOST_YEARS = 10
MOST_AUCTIONS_SEARCHED = 200

# One auction at a time is held in memory.
_one_at_a_time = asyncio.Lock()


async def welfare_of(context: Context, auction: str) -> Welfare:
    """Raises Conflict unless the auction has finished."""
    async with context.database.transaction() as db:
        summary = await _finished(db, auction)
    if figures := await _stored(context, summary):
        return figures
    async with _one_at_a_time:
        if figures := await _stored(context, summary):
            return figures
        figures = await work_on(
            await _rounds_of(context, summary), summary.cancelled_courses, measure
        )
        columns = {"revision": summary.revision, "figures": figures}
        write = insert(welfare).values(auction=auction, **columns)
        async with context.database.transaction() as db:
            await db.execute(write.on_conflict_do_update(index_elements=["auction"], set_=columns))
    return figures


async def research_of(context: Context, auction: str) -> bytes:
    async with context.database.transaction() as db:
        summary = await _finished(db, auction)
    job = partial(research_archive, key=context.settings.secret.get_secret_value().encode())
    async with _one_at_a_time:
        return await work_on(await _rounds_of(context, summary), summary.cancelled_courses, job)


async def years_of(context: Context, auction: str | None = None) -> list[Year]:
    """The last ten finished auctions, oldest first: of all, or of the series that ends in this."""
    async with context.database.transaction() as db:
        if auction:
            last = await _finished(db, auction)
            series = [*await predecessors(db, last), last]
        else:
            series = [s for s in reversed(await store.summaries(db)) if s.stage == "finished"]
    return [as_year(s.id, await welfare_of(context, s.id)) for s in series[-MOST_YEARS:]]


async def predecessors(db: AsyncConnection, of: Summary) -> list[Summary]:
    """Earlier finished auctions with a course in common, oldest first."""
    courses = {course.id for course in (await store.setup(db, of.id)).courses}
    every = await store.summaries(db)
    earlier = [s for s in every if s.stage == "finished" and s.created_at < of.created_at]
    found: list[Summary] = []
    for summary in earlier[:MOST_AUCTIONS_SEARCHED]:
        if any(course.id in courses for course in (await store.setup(db, summary.id)).courses):
            found.insert(0, summary)
        if len(found) == MOST_YEARS:
            break
    return found


async def _finished(db: AsyncConnection, auction: str) -> Summary:
    summary = await store.summary(db, auction)
    if summary.stage != "finished":
        state = "was cancelled" if summary.stage == "cancelled" else "has not finished"
        raise Conflict(f"The auction {state}, so there is no welfare to report.")
    return summary


async def _rounds_of(context: Context, summary: Summary) -> list[StoredRound]:
    """The rounds that gave out seats: all of the binding ones, or the last provisional one."""
    parts = (cast(rounds.c[part], Text) for part in StoredRound._fields)
    query = select(*parts).where(rounds.c.auction == summary.id, rounds.c.state == "committed")
    async with context.database.transaction() as db:
        if (await store.setup(db, summary.id)).rounds != "binding":
            query = query.where(rounds.c.round == await last_committed(db, summary.id))
        return [StoredRound._make(row) for row in await db.execute(query.order_by(rounds.c.round))]


async def _stored(context: Context, summary: Summary) -> Welfare | None:
    query = select(welfare.c.figures).filter_by(auction=summary.id, revision=summary.revision)
    async with context.database.transaction() as db:
        figures: Welfare | None = await db.scalar(query)
    return figures
