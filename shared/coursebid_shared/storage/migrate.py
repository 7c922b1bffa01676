"""Brings a service's schema up to date: first the tables that all services have, then its own."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from sqlalchemy import Connection, text
from sqlalchemy.schema import CreateSchema

from coursebid_shared.storage.database import Database, lock

_HERE = Path(__file__).parent


async def migrate(database: Database, migrations: Path, revision: str = "head") -> None:
    """One transaction under a lock, so replicas may start together and a crash leaves no trace."""
    async with database.transaction() as db:
        await lock(db, f"migrate {database.schema}")
        # Asked first, since a role that was given its schema may not be allowed to create one.
        if await db.scalar(text("SELECT current_schema()")) is None:
            await db.execute(CreateSchema(database.schema, if_not_exists=True))
        await db.run_sync(_upgrade, _HERE / "migrations", "shared_version", "head")
        await db.run_sync(_upgrade, migrations, "service_version", revision)


def _upgrade(connection: Connection, migrations: Path, version_table: str, revision: str) -> None:
    config = Config(attributes={"connection": connection, "version_table": version_table})
    config.set_main_option("path_separator", "newline")
    for option, path in (
        ("script_location", _HERE / "alembic_env"),
        ("version_locations", migrations),
    ):
        config.set_main_option(option, str(path).replace("%", "%%"))
    command.upgrade(config, revision)
