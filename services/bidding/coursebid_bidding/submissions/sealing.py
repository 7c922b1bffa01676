"""Sealing a round. The round's lock is held alone, so no submission is under way."""

from datetime import timedelta

from pydantic_core import from_json
from sqlalchemy import exists, func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.accounts.ledger import held_seats
from coursebid_bidding.accounts.reservations import available, reserve
from coursebid_bidding.accounts.tables import reservations
from coursebid_bidding.auctions.tables import auctions
from coursebid_bidding.submissions.tables import submissions
from coursebid_shared.events.rounds import RoundClosed, SubmissionsSealed
from coursebid_shared.messaging import outbox
from coursebid_shared.messaging.inbox import NotYet
from coursebid_shared.model.packed import Packed
from coursebid_shared.storage.columns import as_text

LONGEST_WAIT_FOR_ANOTHER_AUCTION = timedelta(minutes=10)


async def seal(db: AsyncConnection, event: RoundClosed) -> None:
    points = await available(db, event.auction)
    if await _points_await_another_solve(db, event.auction):
        raise NotYet
    # As plain values: they were checked when they came, and everyone waits for the seal.
    stored = select(submissions.c.student, as_text(submissions.c.bids))
    rows = await db.execute(stored.where(submissions.c.auction == event.auction))
    bids = {student: from_json(text) for student, text in rows}
    held = await held_seats(db, event.auction)
    at_stake = {s: min(points[s], sum(bid["points"] for bid in own)) for s, own in bids.items()}
    await reserve(db, event.auction, at_stake)
    changed = exists().where(
        submissions.c.auction == event.auction, submissions.c.changed_in_round == event.round
    )
    everyone = [
        {"student": s, "points": points[s], "held": held.get(s, []), "bids": bids.get(s, [])}
        for s in sorted(points)
    ]
    sealed = SubmissionsSealed(
        auction=event.auction,
        round=event.round,
        submissions=Packed.of(everyone),
        had_new_bids=bool(await db.scalar(select(changed))),
    )
    await outbox.send(db, sealed)


async def _points_await_another_solve(db: AsyncConnection, auction: str) -> bool:
    """That solve will free the points of its losers, which may be needed to win here."""
    contested = (
        select(reservations.c.student)
        .join(auctions, auctions.c.id == reservations.c.auction)
        .join(submissions, submissions.c.student == reservations.c.student)
        .where(
            submissions.c.auction == auction,
            auctions.c.id != auction,
            auctions.c.phase == "sealed",
            auctions.c.sealed_at > func.now() - LONGEST_WAIT_FOR_ANOTHER_AUCTION,
        )
    )
    return bool(await db.scalar(select(contested.exists())))
