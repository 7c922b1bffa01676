"""Read from the database, so every replica reports the same. An ended auction has no series."""

from prometheus_client import Gauge
from sqlalchemy import select

from coursebid_auctioneer.rounds.tables import auctions
from coursebid_shared.context import Context

ROUND_STATE = Gauge(
    "coursebid_round_state",
    "1 for the current round and state of each running auction.",
    ["auction", "round", "state"],
)
CLOSES_AT = Gauge(
    "coursebid_round_closes_at_seconds", "Deadline of each open round, in Unix time.", ["auction"]
)


async def measure_rounds(context: Context) -> None:
    async with context.database.transaction() as db:
        statuses = [clock.status for clock in await db.scalars(select(auctions.c.clock))]
    ROUND_STATE.clear()
    CLOSES_AT.clear()
    for status in statuses:
        if status.state not in ("finished", "cancelled"):
            ROUND_STATE.labels(status.id, status.round, status.state).set(1)
        if status.state == "open" and status.closes_at:
            CLOSES_AT.labels(status.id).set(status.closes_at.timestamp())
