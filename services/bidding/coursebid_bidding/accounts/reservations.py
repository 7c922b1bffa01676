"""Points that one auction may yet charge, and that no other auction may therefore promise."""

from collections.abc import Mapping

from sqlalchemy import BigInteger, cast, delete, func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.accounts.ledger import lock_accounts
from coursebid_bidding.accounts.tables import accounts, reservations
from coursebid_bidding.auctions.tables import roster
from coursebid_shared.storage.columns import insert_many


async def available(db: AsyncConnection, auction: str) -> dict[str, int]:
    """What each student of the auction can spend in it. It holds until the transaction ends."""
    await lock_accounts(db)
    elsewhere = (
        select(cast(func.coalesce(func.sum(reservations.c.points), 0), BigInteger))
        .where(reservations.c.student == accounts.c.student, reservations.c.auction != auction)
        .scalar_subquery()
    )
    query = (
        select(accounts.c.student, accounts.c.balance - elsewhere)
        .join(roster, roster.c.student == accounts.c.student)
        .where(roster.c.auction == auction)
    )
    return dict((await db.execute(query)).all())


async def reserved_elsewhere(db: AsyncConnection, auction: str, student: str) -> int:
    query = select(func.sum(reservations.c.points)).where(
        reservations.c.student == student, reservations.c.auction != auction
    )
    return int(await db.scalar(query) or 0)


async def reserve(db: AsyncConnection, auction: str, points: Mapping[str, int]) -> None:
    """Replaces all of the auction's reservations."""
    await lock_accounts(db)
    await db.execute(delete(reservations).where(reservations.c.auction == auction))
    if rows := [{"student": s, "auction": auction, "points": p} for s, p in points.items() if p]:
        await db.execute(insert_many(reservations, rows))
