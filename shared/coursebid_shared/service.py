"""The shape that admin, auctioneer and bidding share: routes, event handlers and timers."""

import asyncio
import sys
from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import structlog
from fastapi import APIRouter, FastAPI
from sqlalchemy import select

from coursebid_shared import logs
from coursebid_shared.context import Context
from coursebid_shared.errors import BadInput, Unavailable
from coursebid_shared.events.event import Event, ServiceName
from coursebid_shared.events.signin import AccessRevoked
from coursebid_shared.http.description import describe_routes
from coursebid_shared.http.layers import layers
from coursebid_shared.http.retries.replies import forget_old_replies
from coursebid_shared.http.server import base_app, errors_as_exit_status, serve
from coursebid_shared.loops import repeat, running
from coursebid_shared.messaging.bus import Bus
from coursebid_shared.messaging.inbox import Handler, Handlers, Inbox
from coursebid_shared.messaging.outbox import Relay
from coursebid_shared.settings import ServiceSettings, from_environment
from coursebid_shared.signin import revocations, serving
from coursebid_shared.signin.verifier import Verifier
from coursebid_shared.storage.database import Database, is_outage
from coursebid_shared.storage.migrate import migrate
from coursebid_shared.telemetry.traces import exporting

log = structlog.get_logger()

SECONDS_TO_WAIT_FOR_DATABASE = 120


@dataclass(frozen=True)
class Timer:
    """Runs in every replica, so it keeps what is due in the database and locks it."""

    step: Callable[[Context], Awaitable[None]]
    every_seconds: float


@dataclass(frozen=True)
class Feature:
    """One folder of a service. Handlers of one event run in one transaction, in feature order."""

    routers: Sequence[APIRouter] = ()
    handlers: dict[type[Event], Handler] = field(default_factory=dict)
    timers: Sequence[Timer] = ()
    busy: bool = False
    """Its routes are tried first, since a request pays for each route that it passes."""


@dataclass(frozen=True)
class Service:
    name: ServiceName
    description: str
    migrations: Path
    features: Sequence[Feature]
    settings: type[ServiceSettings] = ServiceSettings

    @property
    def examples(self) -> Path:
        return self.migrations.with_name("examples.json")

    @property
    def handlers(self) -> Handlers:
        handlers: dict[type[Event], list[Handler]] = {}
        if self.name in AccessRevoked.receivers:
            handlers[AccessRevoked] = [revocations.on_access_revoked]
        for feature in self.features:
            for kind, handler in feature.handlers.items():
                handlers.setdefault(kind, []).append(handler)
        return handlers

    def main(self) -> None:
        """Serves, or with the argument `migrate` only brings the schema up to date."""
        with errors_as_exit_status():
            if sys.argv[1:] not in ([], ["migrate"]):
                raise BadInput('The only argument is "migrate". Settings are COURSEBID_ variables.')
            settings = from_environment(self.settings)
            logs.configure(self.name, settings.log_level)
            if sys.argv[1:] or settings.migrate_on_start:
                asyncio.run(self._migrate(settings))
            if not sys.argv[1:]:
                serve(self.app(settings), settings)

    def app(self, settings: ServiceSettings) -> FastAPI:
        context = Context(settings, self._database(settings), Bus(settings))
        verifier = Verifier(self.name, settings, context.database)

        async def require_ready() -> None:
            # NATS is not asked: requests are stored without it, and the outbox catches up.
            async with asyncio.timeout(3), context.database.transaction() as db:
                await db.execute(select(1))

        app = base_app(
            self.name,
            self.description,
            lambda _: self._running(context, verifier),
            require_ready,
            layers(context, verifier),
        )
        app.state.context = context
        app.state.verifier = verifier
        describe_routes(app, self.examples)
        busy = [router for feature in self.features if feature.busy for router in feature.routers]
        rest = [router for each in self.features if not each.busy for router in each.routers]
        for router in (*busy, *serving.routers(verifier), *rest):
            app.include_router(router)
        return app

    @asynccontextmanager
    async def _running(self, context: Context, verifier: Verifier) -> AsyncIterator[None]:
        inbox = Inbox(context.database, context.bus, self.handlers)
        timers = [
            repeat(timer.step.__name__, partial(timer.step, context), timer.every_seconds)
            for feature in self.features
            for timer in feature.timers
        ]
        with exporting(self.name, context.settings.otlp_url):
            async with running(
                context.bus.connect(),
                context.database.pulse.watch(),
                Relay(context.database, context.bus).run(),
                inbox.run(),
                repeat("forget_old", inbox.forget_old, 3600),
                repeat("forget_old_replies", partial(forget_old_replies, context), 3600),
                *serving.loops(verifier),
                *timers,
            ):
                yield
            await context.bus.close()
            await context.database.engine.dispose()

    def _database(self, settings: ServiceSettings) -> Database:
        url = settings.database_url.get_secret_value()
        return Database(url, self.name, settings.database_pool_size)

    async def _migrate(self, settings: ServiceSettings) -> None:
        database = self._database(settings)
        try:
            for _ in range(SECONDS_TO_WAIT_FOR_DATABASE):
                try:
                    return await migrate(database, self.migrations)
                except Exception as error:
                    if not is_outage(error):
                        raise Unavailable(f"The schema cannot be migrated: {error}") from error
                    log.warning("waiting for the database", exc_info=error)
                    await asyncio.sleep(1)
            raise Unavailable("The database at COURSEBID_DATABASE_URL does not answer.")
        finally:
            await database.engine.dispose()
