import asyncio
from urllib.parse import urlsplit
from uuid import uuid4

import asyncpg
import pytest

from coursebid.backups.session import SCHEMAS


@pytest.fixture
def database_url(stack):
    """A new database, as a campus would hand it out: the role owns three schemas and no more."""
    server, name = urlsplit(stack.settings["COURSEBID_DATABASE_URL"]), f"d{uuid4().hex}"

    async def make():
        admin = await asyncpg.connect(server.geturl())
        await admin.execute(f"CREATE ROLE {name} LOGIN PASSWORD '{name}'")
        await admin.execute(f"CREATE DATABASE {name}")
        await admin.close()
        admin = await asyncpg.connect(server.geturl(), database=name)
        for schema in SCHEMAS:
            await admin.execute(f"CREATE SCHEMA {schema} AUTHORIZATION {name}")
        await admin.close()

    asyncio.run(make())
    return f"postgresql://{name}:{name}@{server.hostname}:{server.port}/{name}?sslmode=disable"
