"""Reads all three schemas in one snapshot, while the services go on working.

An event is then either in its receiver's inbox or still in its sender's outbox, so a backup taken
in the middle of a round is as whole as any other.
"""

import zipfile
from importlib.metadata import version
from typing import IO

from coursebid.backups.archive import (
    MANIFEST,
    Manifest,
    SchemaName,
    SecretName,
    StoredSchema,
    StoredTable,
    member,
)
from coursebid.backups.session import COPY_SECONDS, SCHEMAS, VERSION_TABLES, Session, session
from coursebid_shared.errors import BadInput

_SEQUENCES = """
    SELECT sequencename, last_value FROM pg_sequences
    WHERE schemaname = $1 AND last_value IS NOT NULL"""


async def dump(
    url: str,
    out: IO[bytes],
    secret_fingerprint: str | None = None,
    secrets: dict[SecretName, str] | None = None,
) -> Manifest:
    async with session(url, "ISOLATION LEVEL REPEATABLE READ, READ ONLY") as source:
        taken_at = await source.raw.fetchval("SELECT now()")
        for schema in SCHEMAS:
            if not set(VERSION_TABLES) <= set(await source.tables(schema)):
                raise BadInput(
                    f"The database holds no data of coursebid's {schema} service. A backup needs "
                    "all three services in one database, and one start of each."
                )
        with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
            manifest = Manifest(
                release=version("coursebid"),
                taken_at=taken_at,
                schemas={name: await _dump_schema(source, name, archive) for name in SCHEMAS},
                secret_fingerprint=secret_fingerprint,
                secrets=secrets or {},
            )
            # Last, so that a backup that broke off cannot pass for a whole one.
            archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))
    return manifest


async def _dump_schema(
    source: Session, schema: SchemaName, archive: zipfile.ZipFile
) -> StoredSchema:
    shared, service = [
        await source.raw.fetchval(f"SELECT version_num FROM {schema}.{table}")
        for table in VERSION_TABLES
    ]
    tables = {
        table: await _dump_table(source, schema, table, columns, archive)
        for table, columns in (await source.tables(schema)).items()
        if table not in VERSION_TABLES
    }
    sequences = dict(map(tuple, await source.raw.fetch(_SEQUENCES, schema)))
    return StoredSchema(
        shared_revision=shared, service_revision=service, tables=tables, sequences=sequences
    )


async def _dump_table(
    source: Session, schema: str, table: str, columns: list[str], archive: zipfile.ZipFile
) -> StoredTable:
    with archive.open(member(schema, table), "w", force_zip64=True) as out:

        async def write(data: bytes) -> None:
            out.write(data)

        status = await source.raw.copy_from_table(
            table, schema_name=schema, columns=columns, output=write, timeout=COPY_SECONDS
        )
    return StoredTable(columns=columns, rows=int(status.removeprefix("COPY ")))
