"""Carries out a step of the protocol: the new clock and its events, in one transaction."""

import hashlib
from datetime import datetime, timedelta
from operator import attrgetter

import structlog
from sqlalchemy import select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_auctioneer.rounds.clock import Clock
from coursebid_auctioneer.rounds.protocol import Step
from coursebid_auctioneer.rounds.tables import auctions
from coursebid_shared.events.oversight import StatusChanged
from coursebid_shared.events.rounds import SnapshotReady
from coursebid_shared.messaging import outbox
from coursebid_shared.model.packed import Packed
from coursebid_shared.model.protocol import SealedSubmission, Terms
from coursebid_shared.storage.columns import as_text
from coursebid_shared.storage.database import now

log = structlog.get_logger()

# A worker reports every second. After this much silence the snapshot is sent again.
SILENCE = timedelta(seconds=15)

Sealed = Packed[list[SealedSubmission]]


async def read(db: AsyncConnection, auction: str, *, lock: bool = False) -> Clock | None:
    query = select(auctions.c.clock).where(auctions.c.id == auction)
    clock: Clock | None = await db.scalar(query.with_for_update() if lock else query)
    return clock


async def take(
    db: AsyncConnection, before: Clock, step: Step, sealed: Sealed | None = None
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
    db: AsyncConnection, clock: Clock, moment: datetime, sealed: Sealed | None
) -> SnapshotReady:
    this = auctions.c.id == clock.auction
    query = select(*auctions.c["terms", "last_result", "last_result_digest"])
    row = (await db.execute(query.where(this))).one()
    if sealed is None:
        stored = await db.scalars(select(as_text(auctions.c.submissions)).where(this))
        sealed = Packed(stored.one())
    terms = _for_a_solver(row.terms)
    contents = terms.model_dump_json(exclude={"revision"}) + sealed.text
    digest = hashlib.sha256(contents.encode()).hexdigest()
    await store(db, clock.auction, snapshot_digest=digest)
    return SnapshotReady(
        auction=clock.auction,
        round=clock.round,
        attempt=clock.attempt,
        last=clock.should_end(moment),
        terms=terms,
        submissions=sealed,
        previous=row.last_result,
        # A quiet round must not unseat anyone, which a longer search might.
        unchanged=clock.attempt == 1 and digest == row.last_result_digest,
        workers_lost=clock.workers_lost,
    )


def _for_a_solver(terms: Terms) -> Terms:
    """Only what reaches the snapshot, so that correcting a name changes no digest."""
    hidden = {"name": "", "email": "", "points": 0}
    roster = [
        entry.model_copy(update=hidden) for entry in sorted(terms.roster, key=attrgetter("id"))
    ]
    return terms.model_copy(update={"roster": roster})
