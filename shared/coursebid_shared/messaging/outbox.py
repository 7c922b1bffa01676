"""A state change and its event are one transaction. The relay then takes the event to NATS."""

import asyncio
from contextlib import suppress
from datetime import timedelta

from sqlalchemy import Interval, delete, func, insert, literal, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_shared.events.event import Event, Job
from coursebid_shared.loops import repeat
from coursebid_shared.messaging import bodies
from coursebid_shared.messaging.bus import Bus
from coursebid_shared.storage.database import WROTE_EVENT, Database
from coursebid_shared.storage.tables import outbox
from coursebid_shared.telemetry import traces

POLL_SECONDS = 1.0
LONGEST_BACKOFF = 12


async def send(db: AsyncConnection, *events: Event) -> None:
    for event in events:
        await db.execute(
            insert(outbox).values(
                id=event.id,
                subject=event.subject,
                body=bodies.encode(event),
                # A worker has no inbox. Whoever wants the job done sends it again on silence.
                awaiting=[] if isinstance(event, Job) else list(event.receivers),
                traceparent=traces.sending(event),
            )
        )
        db.info[WROTE_EVENT] = True


class Relay:
    def __init__(self, database: Database, bus: Bus) -> None:
        self._database = database
        self._bus = bus

    async def run(self) -> None:
        await self._bus.on_receipt(self._database.schema, self._note_receipt)
        await repeat("relay", self._step)

    async def _step(self) -> None:
        await self._bus.ready()
        self._database.event_written.clear()
        if not await self._send_next():
            with suppress(TimeoutError):
                await asyncio.wait_for(self._database.event_written.wait(), POLL_SECONDS)

    async def _send_next(self) -> bool:
        """Picks by due time, not by a cursor, which would skip a row that commits late."""
        oldest_due = (
            select(outbox.c.id)
            .where(outbox.c.due_at <= func.clock_timestamp())
            .order_by(outbox.c.position)
            .limit(1)
            .with_for_update(skip_locked=True)
            .scalar_subquery()
        )
        wait = literal(timedelta(seconds=self._bus.settings.resend_seconds), Interval)
        backoff = func.least(outbox.c.sends + 1, LONGEST_BACKOFF)
        claim = (
            update(outbox)
            .where(outbox.c.id == oldest_due)
            .values(sends=outbox.c.sends + 1, due_at=func.clock_timestamp() + wait * backoff)
            .returning(outbox)
        )
        async with self._database.transaction() as db:
            row = (await db.execute(claim)).first()
        if row is None:
            return False
        await self._bus.publish_body(row.id, row.subject, row.body, row.traceparent)
        if not row.awaiting:
            async with self._database.transaction() as db:
                await db.execute(delete(outbox).where(outbox.c.id == row.id))
        return True

    async def _note_receipt(self, event_id: str, receiver: str) -> None:
        this = outbox.c.id == event_id
        async with self._database.transaction() as db:
            others = func.array_remove(outbox.c.awaiting, receiver)
            await db.execute(update(outbox).where(this).values(awaiting=others))
            await db.execute(delete(outbox).where(this, func.cardinality(outbox.c.awaiting) == 0))
