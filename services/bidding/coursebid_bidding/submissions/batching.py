"""Requests that arrive together share one transaction, and so its round trips and its commit.

A request that comes alone waits for nobody. The greater the rush, the less each one costs.
"""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_shared.errors import CoursebidError, Unavailable
from coursebid_shared.storage.database import Database, is_outage

LARGEST_BATCH = 100
# Back to back, batches of two or three would take the whole processor. So once a queue has formed,
# the next batch waits until it is worth its round trips, or for this long at most.
GATHER_SECONDS = 0.04
WORTH_A_BATCH = 20
_LOOKS = 5

Asked = TypeVar("Asked")
Answer = TypeVar("Answer")

Work = Callable[
    [AsyncConnection, str, Mapping[str, Asked]], Awaitable[Mapping[str, Answer | CoursebidError]]
]
"""Given an auction and what each student asks, it gives each an answer or a refusal."""


@dataclass(frozen=True)
class _Waiting(Generic[Asked, Answer]):
    student: str
    asked: Asked
    answer: asyncio.Future[Answer]

    def tell(self, answer: Answer | Exception) -> None:
        if self.answer.done():
            return
        if isinstance(answer, Exception):
            self.answer.set_exception(answer)
        else:
            self.answer.set_result(answer)


class Batches(Generic[Asked, Answer]):
    """Each auction has a line of its own, so that a round being sealed holds up no other."""

    def __init__(self, work: Work[Asked, Answer]) -> None:
        self._work = work
        self._lines: dict[tuple[Database, str], _Line[Asked, Answer]] = {}

    async def ask(self, database: Database, auction: str, student: str, asked: Asked) -> Answer:
        """Returns once the transaction is committed."""
        key = database, auction
        if (line := self._lines.get(key)) is None:
            line = self._lines[key] = _Line(database, auction, self._work, lambda: self._end(key))
        mine: _Waiting[Asked, Answer] = _Waiting(student, asked, asyncio.Future())
        line.waiting.append(mine)
        return await mine.answer

    def _end(self, key: tuple[Database, str]) -> None:
        del self._lines[key]


class _Line(Generic[Asked, Answer]):
    def __init__(
        self, database: Database, auction: str, work: Work[Asked, Answer], end: Callable[[], None]
    ) -> None:
        self._database = database
        self._auction = auction
        self._work = work
        self.waiting: deque[_Waiting[Asked, Answer]] = deque()
        self._task = asyncio.create_task(self._serve(end))

    async def _serve(self, end: Callable[[], None]) -> None:
        batch: list[_Waiting[Asked, Answer]] = []
        try:
            while self.waiting:
                await self._answer(batch := self._next_batch())
                for _ in range(_LOOKS if self.waiting or len(batch) > 1 else 0):
                    if len(self.waiting) < WORTH_A_BATCH:
                        await asyncio.sleep(GATHER_SECONDS / _LOOKS)
        finally:
            end()
            # A driver that loses its connection may cancel this task. Nobody is left waiting.
            for each in [*batch, *self.waiting]:
                each.tell(Unavailable("The request was cut short. Try again."))

    def _next_batch(self) -> list[_Waiting[Asked, Answer]]:
        """A student's further requests stay behind, in their order, and hold up nobody else."""
        batch: dict[str, _Waiting[Asked, Answer]] = {}
        later = []
        while self.waiting and len(batch) < LARGEST_BATCH:
            first = self.waiting.popleft()
            if batch.setdefault(first.student, first) is not first:
                later.append(first)
        self.waiting.extendleft(reversed(later))
        return list(batch.values())

    async def _answer(self, batch: list[_Waiting[Asked, Answer]]) -> None:
        try:
            async with self._database.transaction() as db:
                answers = await self._work(db, self._auction, {w.student: w.asked for w in batch})
        except Exception as error:
            await self._after_failure(batch, error)
        else:
            for each in batch:
                each.tell(answers[each.student])

    async def _after_failure(self, batch: list[_Waiting[Asked, Answer]], error: Exception) -> None:
        if is_outage(error):
            # Those behind would only wait their turn to learn the same.
            batch = [*batch, *self.waiting]
            self.waiting.clear()
        elif len(batch) > 1 and not isinstance(error, CoursebidError):
            # Whichever request is the cause must fail alone.
            for each in batch:
                await self._answer([each])
            return
        for each in batch:
            each.tell(error)
