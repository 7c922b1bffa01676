"""A service's connection to its own schema."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import datetime

import asyncpg
from sqlalchemy import exc, func, select
from sqlalchemy.ext.asyncio import AsyncConnection, create_async_engine

WROTE_EVENT = "wrote_event"

# Connection lost, out of resources, shutting down, deadlock, idle for too long.
_PASSING_SQLSTATES = ("08", "53", "57", "40", "25P03")


class Database:
    def __init__(self, url: str, schema: str, pool_size: int = 10) -> None:
        self.schema = schema
        self.event_written = asyncio.Event()
        self._dsn = url.replace("postgresql+asyncpg://", "postgresql://", 1)
        self.engine = create_async_engine(
            "postgresql+asyncpg://",
            async_creator=self.connect,
            pool_size=pool_size,
            max_overflow=0,
            pool_timeout=15,
            hide_parameters=True,
        )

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
        async with self.engine.begin() as db:
            yield db
            wrote_event = db.info.pop(WROTE_EVENT, False)
        if wrote_event:
            self.event_written.set()


async def now(db: AsyncConnection) -> datetime:
    """The database's clock, which all replicas share."""
    moment: datetime = (await db.execute(select(func.clock_timestamp()))).scalar_one()
    return moment


async def lock(db: AsyncConnection, name: str, *, shared: bool = False) -> None:
    """Held to the end of the transaction. Waiters queue, so readers cannot starve a writer."""
    take = func.pg_advisory_xact_lock_shared if shared else func.pg_advisory_xact_lock
    await db.execute(select(take(func.hashtextextended(name, 0))))


def is_outage(error: BaseException) -> bool:
    """Whether the same work may well succeed once PostgreSQL is back."""
    if isinstance(error, exc.DBAPIError) and error.connection_invalidated:
        return True
    state = getattr(getattr(error, "orig", error), "sqlstate", None) or ""
    return state.startswith(_PASSING_SQLSTATES) or isinstance(
        error, OSError | exc.TimeoutError | exc.InterfaceError | asyncpg.InterfaceError
    )
