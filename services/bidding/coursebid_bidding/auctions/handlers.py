"""Follows the protocol. The features after this one act on the state that it leaves."""

from sqlalchemy import func, insert
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.auctions.state import change, locked_state
from coursebid_bidding.auctions.tables import auctions, roster
from coursebid_shared.events import oversight, rounds
from coursebid_shared.messaging import outbox
from coursebid_shared.messaging.inbox import Moot, NotYet
from coursebid_shared.model.protocol import Terms
from coursebid_shared.storage.columns import insert_many


async def announced(db: AsyncConnection, event: rounds.AuctionAnnounced) -> None:
    columns = _columns(event.terms)
    await db.execute(insert(auctions).values(id=event.auction, phase="announced", **columns))
    await _store_roster(db, event.auction, event.terms)


async def terms_changed(db: AsyncConnection, event: oversight.TermsChanged) -> None:
    if event.terms.revision <= (await locked_state(db, event.auction)).revision:
        raise Moot
    await change(db, event.auction, **_columns(event.terms))
    await _store_roster(db, event.auction, event.terms)


async def round_opened(db: AsyncConnection, event: rounds.RoundOpened) -> None:
    state = await locked_state(db, event.auction)
    clock = {"clock_version": event.version, "closes_at": event.closes_at}
    if state.phase == "cancelled" or event.round < state.round:
        raise Moot
    if event.round == state.round:
        if state.phase != "open" or event.version <= state.clock_version:
            raise Moot
        await change(db, event.auction, **clock)
    elif event.round == state.round + 1 and state.phase in ("announced", "committed"):
        await change(db, event.auction, phase="open", round=event.round, **clock)
        await outbox.send(db, rounds.SubmissionsOpened(auction=event.auction, round=event.round))
    else:
        raise NotYet


async def round_closed(db: AsyncConnection, event: rounds.RoundClosed) -> None:
    state = await locked_state(db, event.auction)
    if state.phase != "cancelled" and event.round > state.round:
        raise NotYet
    if (state.phase, state.round) != ("open", event.round):
        raise Moot
    await change(db, event.auction, phase="sealed", sealed_at=func.clock_timestamp())


async def committed(db: AsyncConnection, event: rounds.WinnersCommitted) -> None:
    state = await locked_state(db, event.auction)
    if (state.phase, state.round) != ("sealed", event.round):
        raise Moot
    if state.revision < event.revision:
        # Under older terms, a course that has since been let back in would be refunded.
        raise NotYet
    await change(db, event.auction, phase="committed")


async def published(db: AsyncConnection, event: rounds.OfferingPublished) -> None:
    state = await locked_state(db, event.auction)
    if state.phase in ("finished", "cancelled"):
        raise Moot
    if (state.phase, state.round) != ("committed", event.round):
        raise NotYet
    await change(db, event.auction, phase="finished")


async def cancelled(db: AsyncConnection, event: oversight.AuctionCancelled) -> None:
    await locked_state(db, event.auction)
    await change(db, event.auction, phase="cancelled")


def _columns(terms: Terms) -> dict[str, object]:
    return {"name": terms.setup.name, "revision": terms.revision, "setup": terms.setup}


async def _store_roster(db: AsyncConnection, auction: str, terms: Terms) -> None:
    if rows := [{"auction": auction, "student": e.id, "entry": e} for e in terms.roster]:
        write = insert_many(roster, rows)
        await db.execute(
            write.on_conflict_do_update(
                index_elements=["auction", "student"],
                set_={"entry": write.excluded.entry},
                where=roster.c.entry != write.excluded.entry,
            )
        )
