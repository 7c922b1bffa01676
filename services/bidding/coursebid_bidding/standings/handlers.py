from sqlalchemy import insert, select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.auctions.tables import roster
from coursebid_bidding.standings.standing import standings_of
from coursebid_bidding.standings.tables import outcomes, standings
from coursebid_bidding.submissions.sealing import all_bids
from coursebid_shared.events.rounds import WinnersCommitted
from coursebid_shared.storage.columns import insert_many


async def committed(db: AsyncConnection, event: WinnersCommitted) -> None:
    """The stored submissions are the sealed ones, as no round opens before this has run."""
    this_round = {"auction": event.auction, "round": event.round}
    students = await db.scalars(select(roster.c.student).where(roster.c.auction == event.auction))
    each = standings_of(event, students, await all_bids(db, event.auction))
    if rows := [{**this_round, "student": s, "standing": standing} for s, standing in each]:
        await db.execute(insert_many(standings, rows))
    await db.execute(insert(outcomes).values(**this_round, courses=event.courses))
