"""The database as a route sees it when its request has an Idempotency-Key."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager, asynccontextmanager

from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_shared.http.retries.replies import Key, Reply
from coursebid_shared.storage.database import Database


class Repeated(Exception):
    """The key is taken, and this attempt has been undone."""


class HeldDatabase(Database):
    """Holds a transaction open after its block, until the reply or the next transaction comes.

    A route that goes on to another transaction, as to wait for a service, needs its first one
    committed. The key is then stored with the effect, and the reply follows on its own.
    """

    def __init__(self, database: Database, key: Key) -> None:
        self.__dict__.update(database.__dict__)
        self._database = database
        self._key = key
        self._task = asyncio.current_task()
        self._held: tuple[AbstractAsyncContextManager[AsyncConnection], AsyncConnection] | None
        self._held = None
        self._in_block = False
        self._claimed = False
        self._handed_over = False

    def hand_over(self) -> tuple[Database, Key]:
        """For a route that keeps the key and its reply itself, in a transaction that it shares."""
        self._handed_over = True
        return self._database, self._key

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator[AsyncConnection]:
        is_the_routes = asyncio.current_task() is self._task and not self._in_block
        if is_the_routes:
            await self._commit(None)
        transaction = self._database.transaction()
        if self._claimed or not is_the_routes:
            async with transaction as db:
                yield db
            return
        db = await transaction.__aenter__()
        self._held, self._in_block = (transaction, db), True
        try:
            yield db
        except BaseException as error:
            await self.undo(error)
            raise
        finally:
            self._in_block = False

    async def finish(self, reply: Reply) -> None:
        """Commits the effect with its reply, or raises Repeated."""
        if self._handed_over:
            return
        if self._held:
            return await self._commit(reply)
        async with self._database.transaction() as db:
            if self._claimed:
                await self._key.complete(db, reply)
            else:
                await self._claim(db, reply)

    async def undo(self, cause: BaseException) -> None:
        if self._held:
            (transaction, _), self._held = self._held, None
            await transaction.__aexit__(type(cause), cause, cause.__traceback__)

    async def _commit(self, reply: Reply | None) -> None:
        if not self._held:
            return
        transaction, db = self._held
        try:
            claimed = await self._claim(db, reply)
        except BaseException as error:
            await self.undo(error)
            raise
        self._held = None
        await transaction.__aexit__(None, None, None)
        self._claimed = claimed

    async def _claim(self, db: AsyncConnection, reply: Reply | None) -> bool:
        """Waits for the end of a rival's transaction."""
        claimed = await self._key.claim(db, reply)
        if not claimed and await self._key.find(db):
            raise Repeated
        return claimed
