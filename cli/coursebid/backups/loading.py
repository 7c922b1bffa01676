"""Puts a backup's rows into tables as they were then, and migrates them to today's."""

import zipfile
from collections.abc import Callable

from coursebid.backups.archive import Manifest, SchemaName, StoredSchema, member
from coursebid.backups.session import (
    COPY_SECONDS,
    SCHEMAS,
    VERSION_TABLES,
    Session,
    migrations_of,
    quoted,
)
from coursebid_shared.errors import BadInput, Conflict
from coursebid_shared.storage.migrate import NewerSchema, upgrade

_USERS = """
    SELECT DISTINCT application_name FROM pg_stat_activity
    WHERE datname = current_database() AND application_name = ANY($1) ORDER BY 1"""
# The schema itself stays, with its grants: the role may not be allowed to make another.
_DROPS = """
    SELECT format('DROP %s IF EXISTS %s CASCADE', type, identity) FROM pg_depend,
        pg_identify_object(classid, objid, objsubid)
    WHERE refclassid = 'pg_namespace'::regclass AND refobjid = to_regnamespace($1)
        AND type IN ('table', 'view', 'materialized view', 'sequence', 'function', 'type')
    ORDER BY type <> 'table'"""


async def require_vacant(target: Session, *, replace: bool) -> None:
    if users := await target.raw.fetch(_USERS, [f"coursebid-{schema}" for schema in SCHEMAS]):
        names = ", ".join(name for (name,) in users)
        raise Conflict(f"Stop the services first. These use the database: {names}.")
    for schema in SCHEMAS:
        if not await target.raw.fetch(_DROPS, schema):
            continue
        if not set(VERSION_TABLES) <= set(await target.tables(schema)):
            raise Conflict(f'The schema "{schema}" belongs to another program. Use a new database.')
        if not replace:
            raise Conflict("There is coursebid data here already. To lose it, add --replace.")


async def load(
    target: Session, archive: zipfile.ZipFile, manifest: Manifest, warn: Callable[[str], None]
) -> None:
    for schema, stored in manifest.schemas.items():
        await target.use(schema)
        for (drop,) in await target.raw.fetch(_DROPS, schema):
            await target.raw.execute(drop)
        migrations = migrations_of(schema)
        try:
            await upgrade(
                target.db, schema, migrations, stored.service_revision, stored.shared_revision
            )
        except NewerSchema:
            raise BadInput(
                f"The backup is from a newer coursebid ({manifest.release}). Restore it with that."
            ) from None
        await _fill(target, schema, stored, archive, warn)
        await upgrade(target.db, schema, migrations)


async def _fill(
    target: Session,
    schema: SchemaName,
    stored: StoredSchema,
    archive: zipfile.ZipFile,
    warn: Callable[[str], None],
) -> None:
    tables = [table for table in await target.tables(schema) if table not in VERSION_TABLES]
    if missing := sorted(set(tables) - set(stored.tables)):
        raise BadInput(f"The backup lacks the table {schema}.{missing[0]}.")
    for stranger in sorted(set(stored.tables) - set(tables)):
        warn(f"{schema}.{stranger} is no table of coursebid's, and stays in the backup alone.")
    # Triggers would book the ledger into the balances a second time. Constraints stay on.
    await _for_each(target, tables, "ALTER TABLE {} DISABLE TRIGGER USER")
    await target.raw.execute(f"TRUNCATE {', '.join(map(quoted, tables))}")
    for table in tables:
        with archive.open(member(schema, table)) as rows:
            await target.raw.copy_to_table(
                table, source=rows, columns=stored.tables[table].columns, timeout=COPY_SECONDS
            )
    await _for_each(target, tables, "ALTER TABLE {} ENABLE TRIGGER USER")
    await _for_each(target, tables, "ANALYZE {}")
    for sequence, value in stored.sequences.items():
        await target.raw.execute("SELECT setval(to_regclass($1), $2)", quoted(sequence), value)


async def _for_each(target: Session, tables: list[str], statement: str) -> None:
    statements = "; ".join(statement.format(quoted(table)) for table in tables)
    await target.raw.execute(statements, timeout=COPY_SECONDS)
