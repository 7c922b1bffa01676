from sqlalchemy import insert, text
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.standings.standing import standings_of
from coursebid_bidding.standings.tables import outcomes
from coursebid_shared.events.rounds import WinnersCommitted

_EVERYONE = text("""
    SELECT student, (
        SELECT bids FROM submissions WHERE auction = :auction AND student = roster.student)
    FROM roster WHERE auction = :auction""")
_STORE = text("""
    INSERT INTO standings (auction, round, student, standing)
    SELECT :auction, :round, *
    FROM unnest(CAST(:students AS text[]), CAST(:standings AS text[]))""")


async def committed(db: AsyncConnection, event: WinnersCommitted) -> None:
    """The stored submissions are the sealed ones, as no round opens before this has run."""
    this_round = {"auction": event.auction, "round": event.round}
    everyone = await db.execute(_EVERYONE, {"auction": event.auction})
    each = dict(standings_of(event, ((student, bids) for student, bids in everyone)))
    await db.execute(_STORE, {**this_round, "students": [*each], "standings": [*each.values()]})
    await db.execute(insert(outcomes).values(**this_round, courses=event.courses))
