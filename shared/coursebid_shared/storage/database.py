"""A service's connection to its own schema."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import datetime
from weakref import WeakSet

import asyncpg
from sqlalchemy import Text, bindparam, event, exc, func, select
from sqlalchemy.engine import AdaptedConnection
from sqlalchemy.ext.asyncio import AsyncConnection, create_async_engine

from coursebid_shared.storage.pulse import DatabaseSilent, Pulse

WROTE_EVENT = "wrote_event"

# Connection lost, out of resources, shutting down, deadlock, idle for too long.
_PASSING_SQLSTATES = ("08", "53", "57", "40", "25P03")

_LOCK_KEY = func.hashtextextended(bindparam("name", type_=Text), 0)
_LOCK_ALONE = select(func.pg_advisory_xact_lock(_LOCK_KEY))
_LOCK_SHARED = select(func.pg_advisory_xact_lock_shared(_LOCK_KEY))


class Database:
    def __init__(self, url: str, schema: str, pool_size: int = 10) -> None:
        self.schema = schema
        self.event_written = asyncio.Event()
        self._dsn = url.replace("postgresql+asyncpg://", "postgresql://", 1)
        self._pooled: WeakSet[asyncpg.Connection] = WeakSet()
        self.pulse = Pulse(self.connect, on_silence=self._drop_connections)
        self.engine = create_async_engine(
            "postgresql+asyncpg://",
            async_creator=self._connect_for_pool,
            pool_size=pool_size,
            max_overflow=0,
            pool_timeout=15,
            hide_parameters=True,
        )
        event.listen(self.engine.sync_engine, "checkout", _replace_if_closed)

    async def connect(self) -> asyncpg.Connection:
        """A connection outside the pool. asyncpg reads the URL, so `sslmode` and its kin work."""
        return await asyncpg.connect(
            self._dsn,
            timeout=5,
            command_timeout=120,
            server_settings={
                "search_path": self.schema,
                "application_name": f"coursebid-{self.schema}",
                # A frozen replica must not hold its locks for ever.
                "idle_in_transaction_session_timeout": "120s",
            },
        )

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator[AsyncConnection]:
        """Commits when the block ends, so before any response that follows it."""
        await self.pulse.require()
        async with self.engine.begin() as db:
            yield db
            wrote_event = db.info.pop(WROTE_EVENT, False)
        if wrote_event:
            self.event_written.set()

    async def _connect_for_pool(self) -> asyncpg.Connection:
        if self.pulse.silent:
            raise DatabaseSilent
        connection = await self.connect()
        self._pooled.add(connection)
        return connection

    def _drop_connections(self) -> None:
        """Whoever waits on one gets an error, and the server rolls back once it wakes."""
        for connection in list(self._pooled):
            connection.terminate()


def _replace_if_closed(connection: AdaptedConnection, *_: object) -> None:
    """Spares the first request after a restart its error, at the cost of no round trip."""
    if connection.driver_connection.is_closed():
        raise exc.DisconnectionError


async def now(db: AsyncConnection) -> datetime:
    """The database's clock, which all replicas share."""
    moment: datetime = (await db.execute(select(func.clock_timestamp()))).scalar_one()
    return moment


async def lock(db: AsyncConnection, name: str, *, shared: bool = False) -> None:
    """Held to the end of the transaction. Waiters queue, so readers cannot starve a writer."""
    await db.execute(_LOCK_SHARED if shared else _LOCK_ALONE, {"name": name})


def is_outage(error: BaseException) -> bool:
    """Whether the same work may well succeed once PostgreSQL is back."""
    if isinstance(error, exc.DBAPIError) and error.connection_invalidated:
        return True
    state = getattr(getattr(error, "orig", error), "sqlstate", None) or ""
    return state.startswith(_PASSING_SQLSTATES) or isinstance(
        error, OSError | exc.TimeoutError | exc.InterfaceError | asyncpg.InterfaceError
    )
