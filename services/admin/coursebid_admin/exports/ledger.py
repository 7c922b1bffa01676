"""The copy of the ledger that is kept here, since only the bidding service may read its own."""

from sqlalchemy import func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.auctions.tables import auctions
from coursebid_admin.exports.tables import ledger
from coursebid_shared.events.ledger import PointsBooked
from coursebid_shared.files.export import Table
from coursebid_shared.storage.columns import insert_many

_COLUMNS = ("at", "student", "kind", "course", "round", "points", "balance")


async def booked(db: AsyncConnection, event: PointsBooked) -> None:
    rows = [{**dict(entry), "auction": event.auction} for entry in event.entries]
    await db.execute(insert_many(ledger, rows).on_conflict_do_nothing())


async def ledger_table(db: AsyncConnection, auction: str | None) -> Table:
    """The entries of one auction or of all. A balance counts every auction, as an account does."""
    balance = func.sum(ledger.c.points).over(partition_by=ledger.c.student, order_by=ledger.c.id)
    entries = select(ledger, balance.label("balance")).subquery()
    query = (
        select(*(entries.c[name] for name in _COLUMNS), auctions.c.name, auctions.c.id)
        .join_from(entries, auctions, entries.c.auction == auctions.c.id)
        .order_by(entries.c.id)
    )
    rows = await db.execute(query.where(auctions.c.id == auction) if auction else query)
    return Table("ledger", (*_COLUMNS, "auction", "auction_id"), [tuple(row) for row in rows])
