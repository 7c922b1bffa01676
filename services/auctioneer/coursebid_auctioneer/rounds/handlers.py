"""Events and the timer, each put to the state machine."""

import structlog
from sqlalchemy import func, insert, select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_auctioneer.rounds import orders, protocol, steps
from coursebid_auctioneer.rounds.clock import Clock
from coursebid_auctioneer.rounds.tables import auctions
from coursebid_shared.context import Context
from coursebid_shared.events import oversight, rounds
from coursebid_shared.events.event import AuctionEvent
from coursebid_shared.messaging.inbox import NotYet
from coursebid_shared.storage.database import is_outage, now

log = structlog.get_logger()


async def announced(db: AsyncConnection, event: rounds.AuctionAnnounced) -> None:
    step = protocol.announce(event.auction, event.terms, await now(db))
    await db.execute(insert(auctions).values(id=event.auction, clock=step.clock, terms=event.terms))
    await steps.take(db, step.clock.but(round=0), step)


async def terms_changed(
    db: AsyncConnection, event: oversight.TermsChanged | rounds.WinnersRejected
) -> None:
    clock = await _locked(db, event)
    if await steps.take(db, clock, protocol.adopt(clock, event.terms)) != clock:
        await steps.store(db, event.auction, terms=event.terms)


async def submissions_opened(db: AsyncConnection, event: rounds.SubmissionsOpened) -> None:
    clock = await _locked(db, event)
    await steps.take(db, clock, protocol.submissions_opened(clock, event.round, await now(db)))


async def sealed(db: AsyncConnection, event: rounds.SubmissionsSealed) -> None:
    clock = await _locked(db, event)
    step = protocol.sealed(clock, event.round, event.had_new_bids)
    if step.send_snapshot:
        await steps.store(db, event.auction, submissions=event.submissions)
    await steps.take(db, clock, step, event.submissions)


async def progressed(db: AsyncConnection, event: rounds.SolveProgressed) -> None:
    if clock := await steps.read(db, event.auction, lock=True):
        resend_at = await now(db) + steps.SILENCE
        await steps.take(db, clock, protocol.progressed(clock, event, resend_at))


async def rejected(db: AsyncConnection, event: rounds.WinnersRejected) -> None:
    await terms_changed(db, event)
    clock = await _locked(db, event)
    await steps.take(db, clock, protocol.rejected(clock, event.round, event.attempt))


async def held(db: AsyncConnection, event: rounds.RoundHeld) -> None:
    clock = await _locked(db, event)
    await steps.take(db, clock, protocol.held(clock, event))


async def committed(db: AsyncConnection, event: rounds.WinnersCommitted) -> None:
    clock = await _locked(db, event)
    step = protocol.committed(clock, event.round, event.revision, event.approved, await now(db))
    if await steps.take(db, clock, step) != clock:
        await steps.store(
            db,
            event.auction,
            last_result=event.result,
            last_result_digest=auctions.c.snapshot_digest,
        )


async def points_withdrawn(db: AsyncConnection, event: rounds.PointsWithdrawn) -> None:
    clock = await _locked(db, event)
    await steps.take(db, clock, protocol.points_withdrawn(clock))


async def cancelled(db: AsyncConnection, event: oversight.AuctionCancelled) -> None:
    clock = await _locked(db, event)
    await steps.take(db, clock, protocol.cancel(clock))


async def ordered(db: AsyncConnection, event: oversight.ClockOrdered) -> None:
    clock = await _locked(db, event)
    if event.number > clock.orders_done + 1:
        raise NotYet
    if event.number > clock.orders_done:
        await steps.take(db, clock, orders.obey(clock, event, await now(db)))


async def tick(context: Context) -> None:
    is_due = auctions.c.due_at <= func.now()
    async with context.database.transaction() as db:
        names = (await db.scalars(select(auctions.c.id).where(is_due))).all()
    # A transaction each, so that an auction that fails keeps no other from closing.
    for name in names:
        due = select(auctions.c.clock).where(auctions.c.id == name, is_due)
        try:
            async with context.database.transaction() as db:
                if clock := await db.scalar(due.with_for_update(skip_locked=True)):
                    await steps.take(db, clock, protocol.tick(clock, await now(db)))
        except Exception as error:
            if is_outage(error):
                raise
            log.error("clock failed", auction=name, exc_info=error)


async def _locked(db: AsyncConnection, event: AuctionEvent) -> Clock:
    if clock := await steps.read(db, event.auction, lock=True):
        return clock
    raise NotYet
