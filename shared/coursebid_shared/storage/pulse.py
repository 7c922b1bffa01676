"""Notices a PostgreSQL that has stopped answering without closing its connections.

A time limit on statements cannot do that, since some rightly take minutes.
"""

import asyncio
from collections.abc import Awaitable, Callable

import asyncpg

SILENT_AFTER_SECONDS = 5
BEAT_SECONDS = 0.5
# A request that comes just as the server wakes waits for the next beat, and does not fail.
GRACE_SECONDS = 1


class DatabaseSilent(ConnectionError):
    """The server is frozen, or the way to it is cut."""


class Pulse:
    def __init__(
        self, connect: Callable[[], Awaitable[asyncpg.Connection]], on_silence: Callable[[], None]
    ) -> None:
        self._connect = connect
        self._on_silence = on_silence
        self._connection: asyncpg.Connection | None = None
        self._heard = asyncio.Event()
        self._heard.set()

    @property
    def silent(self) -> bool:
        return not self._heard.is_set()

    async def require(self) -> None:
        if self.silent:
            try:
                await asyncio.wait_for(self._heard.wait(), GRACE_SECONDS)
            except TimeoutError:
                raise DatabaseSilent from None

    async def watch(self) -> None:
        try:
            while True:
                await self._beat()
                await asyncio.sleep(BEAT_SECONDS)
        finally:
            self._hang_up()

    async def _beat(self) -> None:
        answer, beats = asyncio.create_task(self._any_answer()), 0
        try:
            # Beats and not the clock, so that a stall of this process is not blamed on the server.
            while not (await asyncio.wait([answer], timeout=BEAT_SECONDS))[0]:
                beats += 1
                if beats * BEAT_SECONDS >= SILENT_AFTER_SECONDS:
                    self._heard.clear()
                    self._on_silence()
        finally:
            answer.cancel()
        self._heard.set()

    async def _any_answer(self) -> None:
        """A refusal counts: callers get theirs just as quickly."""
        while True:
            try:
                self._connection = self._connection or await self._connect()
                await self._connection.execute("SELECT 1", timeout=2 * SILENT_AFTER_SECONDS)
                return
            except Exception as error:
                self._hang_up()
                if not isinstance(error, TimeoutError):
                    return

    def _hang_up(self) -> None:
        if self._connection:
            self._connection.terminate()
            self._connection = None
