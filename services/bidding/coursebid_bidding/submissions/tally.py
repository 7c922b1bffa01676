"""Tells the admin service how many students have bid, and on what, while a round is open."""

from sqlalchemy import func, select
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.auctions.tables import auctions
from coursebid_bidding.submissions.tables import submissions, tallies
from coursebid_shared.context import Context
from coursebid_shared.events.oversight import DemandTallied
from coursebid_shared.messaging import outbox
from coursebid_shared.storage.database import now


async def tally(context: Context) -> None:
    live = select(auctions.c.id, auctions.c.round).where(auctions.c.phase.in_(["open", "sealed"]))
    async with context.database.transaction() as db:
        for auction, number in await db.execute(live.order_by(auctions.c.id)):
            if await _changed_since_last_tally(db, auction, number):
                await outbox.send(db, await _count(db, auction, number))


async def _changed_since_last_tally(db: AsyncConnection, auction: str, number: int) -> bool:
    versions = select(func.sum(submissions.c.version)).where(submissions.c.auction == auction)
    mark = {"round": number, "edits": await db.scalar(versions) or 0}
    moved = (
        insert(tallies)
        .values(auction=auction, **mark)
        .on_conflict_do_update(
            index_elements=["auction"],
            set_=mark,
            where=(tallies.c.round < number) | (tallies.c.edits < mark["edits"]),
        )
    )
    return await db.scalar(moved.returning(tallies.c.auction)) is not None


async def _count(db: AsyncConnection, auction: str, number: int) -> DemandTallied:
    ours = (submissions.c.auction == auction) & (func.cardinality(submissions.c.courses) > 0)
    wanted = select(func.unnest(submissions.c.courses).label("course")).where(ours).subquery()
    demand = await db.execute(select(wanted.c.course, func.count()).group_by(wanted.c.course))
    return DemandTallied(
        auction=auction,
        round=number,
        at=await now(db),
        participants=await db.scalar(select(func.count()).where(ours)) or 0,
        demand=dict(demand.all()),
    )
