"""A backup is a zip file: manifest.json, and each table in PostgreSQL's COPY text format.

It holds no SQL. The migrations make the tables, so it suits any server version and any role.
"""

import hashlib
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Annotated, Literal

from pydantic import AwareDatetime, BaseModel, Field, ValidationError

from coursebid_shared.errors import BadInput

MANIFEST = "manifest.json"

SchemaName = Literal["admin", "auctioneer", "bidding"]
SecretName = Literal["secret", "admin_token"]
Revision = Annotated[str, Field(pattern=r"^[0-9]+$")]


class StoredTable(BaseModel):
    columns: list[str]
    rows: int


class StoredSchema(BaseModel):
    shared_revision: Revision
    service_revision: Revision
    tables: dict[str, StoredTable]
    sequences: dict[str, int]


class Manifest(BaseModel):
    format: Literal["coursebid-backup/1"] = "coursebid-backup/1"
    release: str
    taken_at: AwareDatetime
    schemas: dict[SchemaName, StoredSchema] = Field(min_length=3)
    secret_fingerprint: str | None = None
    secrets: dict[SecretName, str] = {}

    @property
    def summary(self) -> str:
        rows = sum(t.rows for schema in self.schemas.values() for t in schema.tables.values())
        return f"{rows:,} rows as they stood at {self.taken_at:%Y-%m-%d %H:%M:%S %Z}"


def member(schema: str, table: str) -> str:
    return f"{schema}/{table}.tsv"


def fingerprint(secret: str | None) -> str | None:
    """Tells whether two secrets are the same, and nothing else about them."""
    return hashlib.sha256(f"backup {secret}".encode()).hexdigest()[:8] if secret else None


@contextmanager
def opened(file: IO[bytes], name: str) -> Iterator[tuple[zipfile.ZipFile, Manifest]]:
    """Reads the whole file once, so that damage shows before anything is changed."""
    try:
        archive = zipfile.ZipFile(file)
        manifest = Manifest.model_validate_json(archive.read(MANIFEST))
        for schema, stored in manifest.schemas.items():
            for table in stored.tables:
                archive.getinfo(member(schema, table))
        if archive.testzip():
            raise zipfile.BadZipFile
    except ValidationError:
        raise BadInput(f"{name}: not a backup that this release of coursebid can read.") from None
    except (zipfile.BadZipFile, zlib.error, KeyError, EOFError, RuntimeError, OSError, ValueError):
        raise BadInput(f"{name}: not a coursebid backup, or a damaged one.") from None
    with archive:
        yield archive, manifest
