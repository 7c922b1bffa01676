"""Submissions that arrive together share one transaction, and so its round trips and its commit.

Nobody waits for company: a batch is whatever came in while the last one was being stored.
"""

import asyncio
from collections import deque
from dataclasses import dataclass

from coursebid_bidding.submissions.submitting import Receipt, Sent, submit_all
from coursebid_shared.errors import CoursebidError
from coursebid_shared.storage.database import Database, is_outage

LARGEST_BATCH = 100


@dataclass(frozen=True)
class _Waiting:
    student: str
    sent: Sent
    answer: asyncio.Future[Receipt]


class _Line:
    """One auction's, so that a round being sealed holds up no other. It ends when it is empty."""

    def __init__(self, database: Database, auction: str) -> None:
        self._database = database
        self._auction = auction
        self.waiting: deque[_Waiting] = deque()
        self._task = asyncio.create_task(self._serve())

    async def _serve(self) -> None:
        try:
            while self.waiting:
                await self._answer(self._next_batch())
        finally:
            del _lines[self._database, self._auction]

    def _next_batch(self) -> list[_Waiting]:
        """Ends before a student's second submission, which keeps them in order."""
        batch: dict[str, _Waiting] = {}
        while self.waiting and len(batch) < LARGEST_BATCH and self.waiting[0].student not in batch:
            first = self.waiting.popleft()
            batch[first.student] = first
        return list(batch.values())

    async def _answer(self, batch: list[_Waiting]) -> None:
        try:
            async with self._database.transaction() as db:
                answers = await submit_all(db, self._auction, {w.student: w.sent for w in batch})
        except Exception as error:
            await self._after_failure(batch, error)
        else:
            for each in batch:
                _tell(each, answers[each.student])

    async def _after_failure(self, batch: list[_Waiting], error: Exception) -> None:
        if is_outage(error):
            # Those behind would only wait their turn to learn the same.
            batch = [*batch, *self.waiting]
            self.waiting.clear()
        elif len(batch) > 1 and not isinstance(error, CoursebidError):
            # Whichever submission is the cause must fail alone.
            for each in batch:
                await self._answer([each])
            return
        for each in batch:
            _tell(each, error)


_lines: dict[tuple[Database, str], _Line] = {}


async def submit_in_batch(database: Database, auction: str, student: str, sent: Sent) -> Receipt:
    """Returns once the submission is committed."""
    if (line := _lines.get((database, auction))) is None:
        line = _lines[database, auction] = _Line(database, auction)
    line.waiting.append(mine := _Waiting(student, sent, asyncio.Future()))
    return await mine.answer


def _tell(waiting: _Waiting, answer: Receipt | Exception) -> None:
    if waiting.answer.cancelled():
        return
    if isinstance(answer, Receipt):
        waiting.answer.set_result(answer)
    else:
        waiting.answer.set_exception(answer)
