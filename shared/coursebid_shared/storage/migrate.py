"""Brings a service's schema up to date: first the tables that all services have, then its own."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.script.revision import ResolutionError
from alembic.util import CommandError
from sqlalchemy import Connection, text
from sqlalchemy.ext.asyncio import AsyncConnection
from sqlalchemy.schema import CreateSchema

from coursebid_shared.errors import Unavailable
from coursebid_shared.storage.database import Database, lock

_HERE = Path(__file__).parent
SHARED_MIGRATIONS = _HERE / "migrations"


class NewerSchema(Unavailable):
    """The data is at a revision that this release does not know."""


async def migrate(database: Database, migrations: Path) -> None:
    """One transaction under a lock, so replicas may start together and a crash leaves no trace."""
    async with database.transaction() as db:
        await upgrade(db, database.schema, migrations)


async def upgrade(
    db: AsyncConnection,
    schema: str,
    migrations: Path,
    revision: str = "head",
    shared_revision: str = "head",
) -> None:
    """The connection's search path is `schema`."""
    await lock(db, f"migrate {schema}")
    # Asked first, since a role that was given its schema may not be allowed to create one.
    if await db.scalar(text("SELECT current_schema()")) is None:
        await db.execute(CreateSchema(schema, if_not_exists=True))
    await db.run_sync(_upgrade, SHARED_MIGRATIONS, "shared_version", shared_revision)
    await db.run_sync(_upgrade, migrations, "service_version", revision)


def _upgrade(connection: Connection, migrations: Path, version_table: str, revision: str) -> None:
    config = Config(attributes={"connection": connection, "version_table": version_table})
    config.set_main_option("path_separator", "newline")
    for option, path in (
        ("script_location", _HERE / "alembic_env"),
        ("version_locations", migrations),
    ):
        config.set_main_option(option, str(path).replace("%", "%%"))
    try:
        command.upgrade(config, revision)
    except CommandError as error:
        if isinstance(error.__cause__, ResolutionError):
            raise NewerSchema(
                "A newer coursebid has written this data. Run that release, or restore a backup "
                "from before the upgrade."
            ) from error
        raise
