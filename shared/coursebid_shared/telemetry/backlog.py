"""How far behind a service's events are. Every replica reports the same figures."""

import asyncio

from prometheus_client import Gauge
from sqlalchemy import func, select

from coursebid_shared.context import Context
from coursebid_shared.storage.database import is_outage
from coursebid_shared.storage.tables import outbox, set_aside

DATABASE_UP = Gauge("coursebid_database_up", "1 if PostgreSQL answered when last asked.")
OUTBOX_EVENTS = Gauge("coursebid_outbox_events", "Events that a receiver has yet to confirm.")
OUTBOX_LAG = Gauge("coursebid_outbox_lag_seconds", "Age of the oldest unconfirmed event.")
SET_ASIDE = Gauge("coursebid_events_set_aside", "Events that this service keeps failing to handle.")

PATIENCE_SECONDS = 10

_BACKLOG = select(
    func.count(),
    func.clock_timestamp() - func.min(outbox.c.created_at),
    select(func.count()).select_from(set_aside).scalar_subquery(),
).select_from(outbox)


async def measure_backlog(context: Context) -> None:
    try:
        async with asyncio.timeout(PATIENCE_SECONDS), context.database.transaction() as db:
            waiting, lag, failing = (await db.execute(_BACKLOG)).one()
    except Exception as error:
        if not is_outage(error):
            raise
        DATABASE_UP.set(0)
    else:
        DATABASE_UP.set(1)
        OUTBOX_EVENTS.set(waiting)
        OUTBOX_LAG.set(lag.total_seconds() if lag else 0)
        SET_ASIDE.set(failing)
