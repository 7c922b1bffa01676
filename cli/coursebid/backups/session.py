"""One transaction over the schemas of all three services, and what their catalogues say."""

import ssl
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from graphlib import TopologicalSorter
from importlib.resources import files
from pathlib import Path

import asyncpg
from sqlalchemy import exc
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid.backups.archive import SchemaName
from coursebid_shared.errors import Unavailable
from coursebid_shared.storage.database import Database

SCHEMAS: tuple[SchemaName, ...] = ("admin", "auctioneer", "bidding")
VERSION_TABLES = ("shared_version", "service_version")
COPY_SECONDS = 24 * 3600

_SETTINGS = {
    "DateStyle": "ISO",
    "IntervalStyle": "postgres",
    "extra_float_digits": "3",
    "statement_timeout": "0",
    "idle_in_transaction_session_timeout": "0",
}
_COLUMNS = """
    SELECT relname, array_agg(attname::text ORDER BY attnum)
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = to_regnamespace($1) AND relkind = 'r'
        AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
    GROUP BY relname ORDER BY relname"""
_REFERENCES = """
    SELECT child.relname, parent.relname FROM pg_constraint
    JOIN pg_class child ON child.oid = conrelid JOIN pg_class parent ON parent.oid = confrelid
    WHERE connamespace = to_regnamespace($1) AND conrelid <> confrelid"""


def migrations_of(schema: SchemaName) -> Path:
    return Path(str(files(f"coursebid_{schema}"))) / "migrations"


def quoted(*names: str) -> str:
    return ".".join('"{}"'.format(name.replace('"', '""')) for name in names)


class Session:
    """`db` and `raw` are one connection: only the driver's own can COPY."""

    def __init__(self, db: AsyncConnection, raw: asyncpg.Connection) -> None:
        self.db = db
        self.raw = raw

    async def use(self, schema: SchemaName) -> None:
        await self.raw.execute(f"SET LOCAL search_path = {schema}")

    async def tables(self, schema: SchemaName) -> dict[str, list[str]]:
        """Each table's columns. A table comes after those that it refers to."""
        columns = dict(map(tuple, await self.raw.fetch(_COLUMNS, schema)))
        order = TopologicalSorter[str]({table: [] for table in columns})
        for child, parent in await self.raw.fetch(_REFERENCES, schema):
            order.add(child, parent)
        return {table: columns[table] for table in order.static_order() if table in columns}


@asynccontextmanager
async def session(url: str, mode: str) -> AsyncIterator[Session]:
    database = Database(url, "backup", pool_size=1)
    try:
        async with await _connected(database) as db, db.begin():
            await db.exec_driver_sql(f"SET TRANSACTION {mode}")
            raw = (await db.get_raw_connection()).driver_connection
            assert raw
            await raw.execute("; ".join(f"SET LOCAL {k} = '{v}'" for k, v in _SETTINGS.items()))
            yield Session(db, raw)
    except (exc.DBAPIError, asyncpg.PostgresError, asyncpg.InterfaceError) as error:
        cause = str(getattr(error, "orig", error)).partition("\n")[0]
        raise Unavailable(f"PostgreSQL refused, and its data is as it was: {cause}") from None
    finally:
        await database.engine.dispose()


async def _connected(database: Database) -> AsyncConnection:
    try:
        (await database.connect()).terminate()
    except ssl.SSLError as error:
        raise Unavailable(f"TLS with PostgreSQL failed: {error}") from None
    except ValueError:
        # Its text may quote part of a password.
        raise Unavailable(
            "Write the database's URL as postgresql://USER:PASSWORD@HOST/NAME."
        ) from None
    except (OSError, asyncpg.PostgresError, asyncpg.InterfaceError) as error:
        raise Unavailable(f"PostgreSQL cannot be reached: {str(error) or 'no answer'}") from None
    return database.engine.connect()
