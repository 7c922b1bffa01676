"""Each replica holds the revocations in memory, so a request costs no query for them."""

import asyncio
from datetime import datetime, timedelta

from sqlalchemy import delete, func, insert, select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_shared.events.signin import AccessRevoked
from coursebid_shared.signin.tables import identities, revocations, used_links
from coursebid_shared.signin.tokens import Credential, Role
from coursebid_shared.storage.database import Database, lock

REFRESH_SECONDS = 0.5
# Longer than a link and the session made from it can last together, or any token.
KEEP_FOR = timedelta(days=800)


def person(role: Role, id: str) -> str:
    """The target that stands for all of a person's credentials."""
    return f"{role}:{id}"


async def record(db: AsyncConnection, target: str, at: datetime, keep_until: datetime) -> None:
    # Writers take turns, so rows commit in the order of their positions and a reader skips none.
    await lock(db, "revocations")
    await db.execute(
        insert(revocations).values(target=target, revoked_at=at, keep_until=keep_until)
    )


async def on_access_revoked(db: AsyncConnection, event: AccessRevoked) -> None:
    await record(db, event.target, event.at, event.at + KEEP_FOR)
    role, _, id = event.target.partition(":")
    if role == "student":
        await db.execute(delete(identities).where(identities.c.student == id))


class Revocations:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._revoked_at: dict[str, float] = {}
        self._position = 0
        self._reading = asyncio.Lock()
        self.loaded = False

    def cover(self, credential: Credential) -> bool:
        revoked_at = self._revoked_at
        if credential.id in revoked_at or credential.origin in revoked_at:
            return True
        caller = credential.caller
        return credential.issued_at <= revoked_at.get(person(caller.role, caller.id), -1)

    async def refresh(self) -> None:
        async with self._reading, self._database.transaction() as db:
            news = select(revocations).where(revocations.c.position > self._position)
            for row in await db.execute(news.order_by(revocations.c.position)):
                before = self._revoked_at.get(row.target, 0)
                self._revoked_at[row.target] = max(before, row.revoked_at.timestamp())
                self._position = row.position
        self.loaded = True

    async def forget_old(self) -> None:
        async with self._database.transaction() as db:
            for table in (revocations, used_links):
                await db.execute(delete(table).where(table.c.keep_until < func.now()))
