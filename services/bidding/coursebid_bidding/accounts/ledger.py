"""Every movement of points. Unique keys make each allotment, charge and refund happen once."""

from collections.abc import Collection, Mapping, Sequence

from sqlalchemy import func, literal, select
from sqlalchemy.dialects.postgresql import Insert, insert
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.accounts.tables import accounts, ledger, seats
from coursebid_shared.events.ledger import LedgerEntry, PointsBooked
from coursebid_shared.messaging import outbox
from coursebid_shared.model import RosterEntry
from coursebid_shared.model.protocol import Award
from coursebid_shared.storage.columns import insert_many
from coursebid_shared.storage.database import lock


async def lock_accounts(db: AsyncConnection) -> None:
    """Points move a few times a round, for many students at once, so one lock serves them all."""
    await lock(db, "accounts")


async def allot(db: AsyncConnection, auction: str, roster: Sequence[RosterEntry]) -> None:
    """Opens an account for each student who has none. An existing one is left as it is."""
    if roster:
        await lock_accounts(db)
        opened = insert_many(accounts, [{"student": entry.id} for entry in roster])
        new = set(await db.scalars(opened.on_conflict_do_nothing().returning(accounts.c.student)))
        entries = [{"student": e.id, "points": e.points} for e in roster if e.id in new]
        await _book(db, auction, entries, kind="allotment")


async def charge(db: AsyncConnection, auction: str, number: int, awards: Sequence[Award]) -> None:
    entries = [
        {"student": award.student, "course": course, "points": -paid}
        for award in awards
        for course, paid in award.paid.items()
    ]
    await _book(db, auction, entries, kind="charge", round=number)


async def refund(db: AsyncConnection, auction: str, courses: Collection[str] | None) -> None:
    """Gives up the seats in the courses, or in all for None, and returns what was paid."""
    await lock_accounts(db)
    paid = select(
        seats.c.student, seats.c.auction, seats.c.course, seats.c.paid, literal("refund")
    ).where(seats.c.auction == auction)
    if courses is not None:
        paid = paid.where(seats.c.course.in_(courses))
    columns = ["student", "auction", "course", "points", "kind"]
    await _write(db, auction, insert(ledger).from_select(columns, paid))


async def held_seats(db: AsyncConnection, auction: str) -> dict[str, list[str]]:
    query = (
        select(seats.c.student, func.array_agg(seats.c.course))
        .where(seats.c.auction == auction)
        .group_by(seats.c.student)
    )
    return {student: sorted(courses) for student, courses in await db.execute(query)}


async def _book(
    db: AsyncConnection, auction: str, entries: Sequence[Mapping[str, object]], **common: object
) -> None:
    if entries:
        await lock_accounts(db)
        rows = [{**entry, **common, "auction": auction} for entry in entries]
        await _write(db, auction, insert_many(ledger, rows))


async def _write(db: AsyncConnection, auction: str, entries: Insert) -> None:
    """The admin service keeps a copy, for its exports."""
    rows = await db.execute(entries.returning(*(ledger.c[n] for n in LedgerEntry.model_fields)))
    if booked := [LedgerEntry(**row) for row in rows.mappings()]:
        await outbox.send(db, PointsBooked(auction=auction, entries=booked))
