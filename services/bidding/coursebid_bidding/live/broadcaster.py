"""Feeds all of a replica's listeners from one loop that watches the database.

A listener holds no connection. While nothing changes, the loop makes one small query a turn,
and it sees what any replica has committed, with or without NATS.
"""

import asyncio
import random
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime

from prometheus_client import Gauge
from pydantic import BaseModel, Field
from sqlalchemy import select

from coursebid_bidding.auctions.state import STATE_COLUMNS, AuctionState, Phase
from coursebid_bidding.auctions.tables import auctions
from coursebid_bidding.live.listener import Listener
from coursebid_bidding.standings.reading import standings_for
from coursebid_shared.loops import repeat
from coursebid_shared.storage.database import Database

LISTENERS = Gauge("coursebid_live_listeners", "Open streams of server-sent events.")

TURN_SECONDS = 0.25
KEEP_ALIVE_SECONDS = 15
# A stream ends and the client reconnects, so a token that has expired or was revoked stops working.
LIFETIME_SECONDS = (600, 900)
RETRY_MILLISECONDS = (1000, 10_000)
MOST_STREAMS_OF_A_STUDENT = 8
STUDENTS_AT_ONCE = 500


class AuctionNews(BaseModel):
    phase: Phase
    round: int
    closes_at: datetime | None
    revision: int = Field(description="Rises when the administrator changes courses or roster.")


@dataclass
class Audience:
    by_student: dict[str, list[Listener]] = field(default_factory=dict)
    joined: set[str] = field(default_factory=set)
    told: AuctionState | None = None


class Broadcaster:
    def __init__(self, database: Database, stopping: asyncio.Event) -> None:
        self._database, self._stopping = database, stopping
        self._audiences: dict[str, Audience] = {}
        self._loop: asyncio.Task[None] | None = None

    async def stream(self, auction: str, student: str) -> AsyncIterator[bytes]:
        listener = Listener(student, time.monotonic() + random.uniform(*LIFETIME_SECONDS))
        self._join(auction, listener)
        try:
            # Spread out, so that a restart does not bring everyone back in the same second.
            yield f"retry: {random.randint(*RETRY_MILLISECONDS)}\n\n".encode()
            async for chunk in listener.chunks():
                yield chunk
        finally:
            self._leave(auction, listener)

    def _join(self, auction: str, listener: Listener) -> None:
        audience = self._audiences.setdefault(auction, Audience())
        own = audience.by_student.setdefault(listener.student, [])
        own.append(listener)
        for oldest in own[:-MOST_STREAMS_OF_A_STUDENT]:
            oldest.end()
        audience.joined.add(listener.student)
        LISTENERS.inc()
        if self._loop is None or self._loop.done():
            self._loop = asyncio.create_task(self._run())

    def _leave(self, auction: str, listener: Listener) -> None:
        by_student = self._audiences[auction].by_student
        by_student[listener.student].remove(listener)
        if not by_student[listener.student]:
            del by_student[listener.student]
        if not by_student:
            del self._audiences[auction]
        LISTENERS.dec()

    def _listeners(self) -> Iterator[Listener]:
        for audience in self._audiences.values():
            for own in audience.by_student.values():
                yield from own

    async def _run(self) -> None:
        """Apart from the watching, so that a database that hangs holds up no shutdown."""
        watching = asyncio.create_task(repeat("live standings", self._turn, TURN_SECONDS))
        try:
            while self._audiences:
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._stopping.wait(), KEEP_ALIVE_SECONDS)
                for listener in self._listeners():
                    if self._stopping.is_set() or time.monotonic() > listener.ends_at:
                        listener.end()
                    listener.keep_alive()
                await asyncio.sleep(TURN_SECONDS)
        finally:
            watching.cancel()

    async def _turn(self) -> None:
        if not self._audiences:
            return
        query = select(*STATE_COLUMNS).where(auctions.c.id.in_(self._audiences))
        async with self._database.transaction() as db:
            states = [AuctionState(*row) for row in await db.execute(query)]
        for state in states:
            if audience := self._audiences.get(state.id):
                await self._update(audience, state)

    async def _update(self, audience: Audience, state: AuctionState) -> None:
        """Until everyone is told, `told` is empty, so a failure leads to telling them again."""
        told, joined = audience.told, audience.joined
        audience.told, audience.joined = None, set()
        same_standings = told is not None and _standings_mark(told) == _standings_mark(state)
        students = list(joined if same_standings else audience.by_student)
        news = AuctionNews.model_validate(state, from_attributes=True).model_dump_json()
        for student in students if told == state else audience.by_student:
            for listener in audience.by_student.get(student, ()):
                listener.tell("auction", news)
        for start in range(0, len(students), STUDENTS_AT_ONCE):
            async with self._database.transaction() as db:
                some = await standings_for(db, state, students[start : start + STUDENTS_AT_ONCE])
            for student, standing in some.items():
                for listener in audience.by_student.get(student, ()):
                    listener.tell("standing", standing.model_dump_json())
        audience.told = state


def _standings_mark(state: AuctionState) -> tuple[int, int, str | None]:
    """Changes whenever a standing may have: a round is decided, a course or the auction ends."""
    decided = state.round - (state.phase in ("open", "sealed"))
    return (
        decided,
        state.revision,
        state.phase if state.phase in ("finished", "cancelled") else None,
    )
