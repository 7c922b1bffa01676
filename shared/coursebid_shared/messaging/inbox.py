"""An event's id and its effect are one transaction, so a repeated event changes nothing."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
from datetime import timedelta
from typing import Any

import nats.errors
import structlog
from nats.aio.msg import Msg
from sqlalchemy import delete, func
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_shared.events.event import Event
from coursebid_shared.logs import describe
from coursebid_shared.messaging.bodies import LARGEST_INLINE_BODY
from coursebid_shared.messaging.bus import EVENTS, ID_HEADER, Bus
from coursebid_shared.messaging.consumer import Consumer
from coursebid_shared.messaging.objects import BodyLost
from coursebid_shared.storage.database import Database, is_outage
from coursebid_shared.storage.tables import inbox, set_aside
from coursebid_shared.telemetry import traces

log = structlog.get_logger()

Handler = Callable[[AsyncConnection, Any], Awaitable[None]]
Handlers = Mapping[type[Event], list[Handler]]

TRIES_BEFORE_SETTING_ASIDE = 5
TRIES_WHEN_EARLY = 10
REMEMBER_FOR = timedelta(days=30)


class NotYet(Exception):
    """Raised by a handler whose event has overtaken one that must come first."""


class Moot(Exception):
    """Raised by a handler whose event comes too late to matter. Later handlers do not run."""


class Inbox:
    def __init__(self, database: Database, bus: Bus, handlers: Handlers) -> None:
        self._database = database
        self._bus = bus
        self._handlers = handlers
        self._kinds = {kind.kind(): kind for kind in handlers}

    async def run(self) -> None:
        subjects = [f"coursebid.events.{kind}" for kind in sorted(self._kinds)]
        await Consumer(self._bus, EVENTS, self._database.schema, subjects, self._receive).run()

    async def forget_old(self) -> None:
        async with self._database.transaction() as db:
            await db.execute(delete(inbox).where(inbox.c.received_at < func.now() - REMEMBER_FOR))

    async def _receive(self, message: Msg) -> None:
        kind = self._kinds.get(message.subject.rpartition(".")[2])
        event_id = (message.headers or {}).get(ID_HEADER) or f"#{message.metadata.sequence.stream}"
        tries = message.metadata.num_delivered
        if kind is None:
            # Meant for a newer release of this service. The sender will send it again.
            await message.term()
            return
        try:
            with traces.processing(kind.kind(), message.headers):
                await self._apply(kind, event_id, message)
        except (NotYet, BodyLost):
            await (message.nak(delay=0.1 * tries) if tries < TRIES_WHEN_EARLY else message.term())
        except Exception as error:
            log.warning("event failed", kind=kind.kind(), event_id=event_id, exc_info=error)
            passing = is_outage(error) or isinstance(error, nats.errors.Error)
            if passing or tries < TRIES_BEFORE_SETTING_ASIDE:
                await message.nak(delay=min(0.2 * tries, 2))
            else:
                await self._set_aside(kind, event_id, message, error)
        else:
            await message.ack()
            await self._bus.send_receipt(kind.sender, self._database.schema, event_id)

    async def _apply(self, kind: type[Event], event_id: str, message: Msg) -> None:
        started = time.monotonic()
        async with self._database.transaction() as db:
            if not await is_first_sight(db, event_id):
                return
            event = await _parse(kind, await self._bus.body_of(message))
            traces.describe_event(event)
            with suppress(Moot):
                for handler in self._handlers[kind]:
                    await handler(db, event)
            await db.execute(delete(set_aside).where(set_aside.c.id == event_id))
        seconds = round(time.monotonic() - started, 3)
        log.debug("event handled", kind=kind.kind(), event_id=event_id, seconds=seconds)

    async def _set_aside(
        self, kind: type[Event], event_id: str, message: Msg, error: Exception
    ) -> None:
        """No receipt goes out, so the sender keeps trying, slowly, and a fix heals the round."""
        failure = {"error": describe(error), "failed_at": func.clock_timestamp()}
        async with self._database.transaction() as db:
            await db.execute(
                insert(set_aside)
                .values(id=event_id, kind=kind.kind(), body=message.data, **failure)
                .on_conflict_do_update(index_elements=["id"], set_=failure)
            )
        log.error("event set aside", kind=kind.kind(), event_id=event_id, exc_info=error)
        await message.term()


async def _parse(kind: type[Event], body: bytes) -> Event:
    if len(body) <= LARGEST_INLINE_BODY:
        return kind.model_validate_json(body)
    return await asyncio.to_thread(kind.model_validate_json, body)


async def is_first_sight(db: AsyncConnection, event_id: str) -> bool:
    record = insert(inbox).values(id=event_id).on_conflict_do_nothing().returning(inbox.c.id)
    return await db.scalar(record) is not None
