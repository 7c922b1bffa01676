"""Carries out a step of the protocol: the new clock and its events, in one transaction."""

import hashlib
from datetime import datetime, timedelta

import structlog
from sqlalchemy import select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_auctioneer.rounds.clock import Clock
from coursebid_auctioneer.rounds.protocol import Step
from coursebid_auctioneer.rounds.tables import auctions
from coursebid_shared.events.oversight import StatusChanged
from coursebid_shared.events.rounds import SnapshotReady
from coursebid_shared.messaging import outbox
from coursebid_shared.model.protocol import SealedSubmission, snapshot_of
from coursebid_shared.storage.database import now

log = structlog.get_logger()

# A worker reports every second. After this much silence the snapshot is sent again.
SILENCE = timedelta(seconds=15)


async def read(db: AsyncConnection, auction: str, *, lock: bool = False) -> Clock | None:
    query = select(auctions.c.clock).where(auctions.c.id == auction)
    clock: Clock | None = await db.scalar(query.with_for_update() if lock else query)
    return clock


async def take(
    db: AsyncConnection, before: Clock, step: Step, sealed: list[SealedSubmission] | None = None
) -> Clock:
    """The caller holds the auction's row lock. `sealed` saves reading what it has just stored."""
    if step == Step(before):
        return before
    clock = step.clock.but(version=before.version + 1)
    await outbox.send(db, *step.events)
    if step.send_snapshot:
        moment = await now(db)
        await outbox.send(db, await _snapshot(db, clock, moment, sealed))
        clock = clock.but(resend_at=moment + SILENCE)
    await store(db, clock.auction, clock=clock, due_at=clock.due_at)
    await outbox.send(
        db,
        StatusChanged(
            auction=clock.auction,
            version=clock.version,
            orders_done=clock.orders_done,
            status=clock.status,
        ),
    )
    if (clock.round, clock.phase) != (before.round, before.phase):
        log.info("round moved on", auction=clock.auction, round=clock.round, phase=clock.phase)
    return clock


async def store(db: AsyncConnection, auction: str, **columns: object) -> None:
    await db.execute(update(auctions).where(auctions.c.id == auction).values(**columns))


async def _snapshot(
    db: AsyncConnection, clock: Clock, moment: datetime, sealed: list[SealedSubmission] | None
) -> SnapshotReady:
    this = auctions.c.id == clock.auction
    query = select(*auctions.c["terms", "last_result", "last_result_digest"])
    row = (await db.execute(query.where(this))).one()
    if sealed is None:
        sealed = (await db.scalars(select(auctions.c.submissions).where(this))).one()
    snapshot = snapshot_of(row.terms, sealed)
    digest = hashlib.sha256(snapshot.model_dump_json().encode()).hexdigest()
    await store(db, clock.auction, snapshot_digest=digest)
    return SnapshotReady(
        auction=clock.auction,
        round=clock.round,
        attempt=clock.attempt,
        revision=row.terms.revision,
        last=clock.should_end(moment),
        snapshot=snapshot,
        previous=row.last_result,
        # A quiet round must not unseat anyone, which a longer search might.
        unchanged=clock.attempt == 1 and digest == row.last_result_digest,
        workers_lost=clock.workers_lost,
    )
