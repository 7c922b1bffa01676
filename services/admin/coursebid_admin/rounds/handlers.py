import asyncio

from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.auctions import store
from coursebid_admin.audit import log
from coursebid_admin.rounds import judging, results, snapshots
from coursebid_admin.rounds.tables import demand, rounds, solve_progress
from coursebid_admin.rounds.verdict import Rejection, verdict_on
from coursebid_shared.events import oversight
from coursebid_shared.events import rounds as events
from coursebid_shared.messaging import outbox
from coursebid_shared.messaging.inbox import Moot, NotYet
from coursebid_shared.phrases import counted


async def closed(db: AsyncConnection, event: events.RoundClosed) -> None:
    actor, detail = event.by or log.SYSTEM, "Closed early." if event.by else "At its deadline."
    await log.record(db, event.auction, actor, "close", detail, round=event.round, at=event.at)


async def sealed(db: AsyncConnection, event: events.SubmissionsSealed) -> None:
    row = {"auction": event.auction, "round": event.round, "submissions": event.submissions}
    await db.execute(insert(rounds).values(row))
    await snapshots.prepare(db, event)


async def proposed(db: AsyncConnection, event: events.WinnersProposed) -> None:
    this = await _awaited(db, event)
    revision = (await store.summary(db, event.auction)).revision
    snapshot = await snapshots.current(db, this, revision)
    verdict = await asyncio.to_thread(verdict_on, event, revision, snapshot)
    if isinstance(verdict, Rejection):
        await judging.reject(db, this, verdict, await store.terms(db, event.auction))
    else:
        await judging.accept(db, this, verdict, revision)


async def solve_failed(db: AsyncConnection, event: events.SolveFailed) -> None:
    this = await _awaited(db, event)
    terms = await store.terms(db, event.auction)
    current = event.revision == terms.revision
    if event.infeasible and current:
        reason = f"{event.cause} Once a limit or a course is changed, the round is solved again."
        await judging.hold(db, this, "needs_attention", reason)
    else:
        await judging.reject(db, this, Rejection(event.cause, [], solver_at_fault=current), terms)


async def finished(db: AsyncConnection, event: events.AuctionFinished) -> None:
    summary = await store.summary(db, event.auction, lock=True)
    if summary.stage != "running":
        raise Moot
    await store.change(db, event.auction, stage="finished")
    offered = (await results.offering(db, summary)).offered
    paid_already = (await store.setup(db, event.auction)).rounds == "binding"
    awards = [] if paid_already else await results.committed(db, summary.id, event.round, "awards")
    detail = f"The offering has {counted(len(offered), 'course')}."
    await log.record(
        db, summary.id, log.SYSTEM, "publish", detail, round=event.round, courses=offered
    )
    await outbox.send(
        db,
        events.OfferingPublished(
            auction=event.auction, round=event.round, offered=offered, awards=awards
        ),
    )


async def tallied(db: AsyncConnection, event: oversight.DemandTallied) -> None:
    counts = {"at": event.at, "participants": event.participants, "demand": event.demand}
    await db.execute(
        insert(demand)
        .values(auction=event.auction, round=event.round, **counts)
        .on_conflict_do_update(
            index_elements=["auction", "round"], set_=counts, where=demand.c.at < event.at
        )
    )


async def note_progress(db: AsyncConnection, event: oversight.StatusChanged) -> None:
    status = event.status
    if status.progress and status.progress.points is not None:
        figures = status.progress.model_dump(include={"seconds", "points", "bound"})
        await db.execute(
            insert(solve_progress)
            .values(auction=event.auction, round=status.round, attempt=status.attempt, **figures)
            .on_conflict_do_nothing()
        )


async def _awaited(
    db: AsyncConnection, event: events.WinnersProposed | events.SolveFailed
) -> judging.Round:
    """The round, unless this is a late answer to an old attempt."""
    if (await store.summary(db, event.auction, lock=True)).stage != "running":
        raise Moot
    this = await judging.latest_round(db, event.auction)
    if this is None or this.round < event.round:
        raise NotYet
    if (this.round, this.attempt, this.state) != (event.round, event.attempt, "solving"):
        raise Moot
    return this
