"""Migrations against the backups that releases have left in stored/."""

import io
import sys
import zipfile
from collections import Counter
from importlib import import_module

import pytest
from sqlalchemy import Table, inspect, select
from sqlalchemy.dialects import postgresql

from coursebid.backups.archive import StoredTable, member, opened
from coursebid.backups.loading import load
from coursebid.backups.session import SCHEMAS, VERSION_TABLES, migrations_of, quoted, session
from coursebid_shared.messaging import bodies
from coursebid_shared.storage.migrate import SHARED_MIGRATIONS, NewerSchema, upgrade
from coursebid_shared.telemetry.asyncapi import event_kinds
from tests.operation.stored_release import FOLDER

RELEASES = sorted(FOLDER.glob("*.zip"))
FIRST_RELEASE = FOLDER / "0.1.0.zip"


def defined_tables(schema):
    """Those of the service, and those that every service has."""
    import_module(f"coursebid_{schema}.service")
    return {
        value
        for name, module in list(sys.modules.items())
        if name.partition(".")[0] in (f"coursebid_{schema}", "coursebid_shared")
        for value in vars(module).values()
        if isinstance(value, Table)
    }


def revisions(folder):
    return sorted(path.name[1:].partition("_")[0] for path in folder.glob("m*.py"))


def type_name(column_type):
    return column_type.compile(postgresql.dialect())


@pytest.mark.parametrize("schema", SCHEMAS)
async def test_table_definitions_agree_with_the_migrated_schema(stack, schema):
    def migrated(connection):
        found = inspect(connection)
        return {
            name: {c["name"]: type_name(c["type"]) for c in found.get_columns(name, schema)}
            for name in [*found.get_table_names(schema), *found.get_view_names(schema)]
            if name not in VERSION_TABLES
        }

    async with session(stack.settings["COURSEBID_DATABASE_URL"], "READ ONLY") as source:
        actual = await source.db.run_sync(migrated)
    defined = {t.name: {c.name: type_name(c.type) for c in t.c} for t in defined_tables(schema)}
    assert defined == actual


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
async def test_every_row_and_event_of_a_release_is_read_by_todays_models(database_url, release):
    kinds, events = {kind.kind(): kind for kind in event_kinds()}, []
    with release.open("rb") as file, opened(file, release.name) as (archive, manifest):
        async with session(database_url, "READ WRITE") as target:
            await load(target, archive, manifest, pytest.fail)
            for schema, stored in manifest.schemas.items():
                await target.use(schema)
                for table in defined_tables(schema):
                    rows = (await target.db.execute(select(table))).all()
                    if table.name in stored.tables:
                        assert len(rows) == stored.tables[table.name].rows, table.name
                    if table.name == "outbox":
                        events += [
                            (row.subject.split(".")[2], bodies.decode(row.body)) for row in rows
                        ]
    assert "SubmissionsSealed" in {kinds[kind].model_validate_json(b).kind() for kind, b in events}


@pytest.mark.parametrize("schema", SCHEMAS)
async def test_data_stored_at_each_earlier_revision_survives_the_upgrade(database_url, schema):
    with FIRST_RELEASE.open("rb") as file, opened(file, "") as (archive, manifest):
        stored = manifest.schemas[schema]
        own = [r for r in revisions(migrations_of(schema)) if r <= stored.service_revision]
        shared = [r for r in revisions(SHARED_MIGRATIONS) if r <= stored.shared_revision]
        earlier = {(r, shared[-1]) for r in own} | {(own[-1], r) for r in shared}
        async with session(database_url, "READ WRITE") as target:
            for service_revision, shared_revision in sorted(earlier):
                attempt = await target.db.begin_nested()
                await target.use(schema)
                await upgrade(
                    target.db, schema, migrations_of(schema), service_revision, shared_revision
                )
                then, old = cut_down(archive, schema, stored, await target.tables(schema))
                then.service_revision, then.shared_revision = service_revision, shared_revision
                older = manifest.model_copy(update={"schemas": {schema: then}})
                await load(target, old, older, pytest.fail)
                for table, kept in then.tables.items():
                    before = Counter(old.read(member(schema, table)).splitlines())
                    assert await rows_of(target, table, kept.columns) == before, table
                await attempt.rollback()


def cut_down(archive, schema, stored, columns_then):
    """The backup as an earlier schema would have held it."""
    old, tables = zipfile.ZipFile(io.BytesIO(), "w"), {}
    for table in columns_then.keys() & stored.tables.keys():
        names = stored.tables[table].columns
        kept = [i for i, name in enumerate(names) if name in columns_then[table]]
        rows = [line.split(b"\t") for line in archive.read(member(schema, table)).splitlines()]
        lines = [b"\t".join(row[i] for i in kept) + b"\n" for row in rows]
        old.writestr(member(schema, table), b"".join(lines))
        tables[table] = StoredTable(columns=[names[i] for i in kept], rows=len(rows))
    return stored.model_copy(update={"tables": tables}), old


async def rows_of(target, table, columns):
    out = io.BytesIO()
    query = f"SELECT {', '.join(map(quoted, columns))} FROM {quoted(table)}"
    await target.raw.copy_from_query(query, output=out)
    return Counter(out.getvalue().splitlines())


async def test_an_older_release_refuses_to_migrate_a_newer_schema(database_url):
    async with session(database_url, "READ WRITE") as target:
        await target.use("auctioneer")
        await upgrade(target.db, "auctioneer", migrations_of("auctioneer"))
        await target.raw.execute("UPDATE service_version SET version_num = '999'")
        with pytest.raises(NewerSchema, match="A newer coursebid"):
            await upgrade(target.db, "auctioneer", migrations_of("auctioneer"))
