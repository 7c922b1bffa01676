"""A round has the worker to itself.

Low priority alone would not do: under a container's CPU quota, a question spends the round's time.
"""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

# A round that is over by then is not worth starting a question again for.
BRIEF_SECONDS = 0.25
REPORT_SECONDS = 1.0

T = TypeVar("T")


class RightOfWay:
    def __init__(self) -> None:
        self._claimed = asyncio.Event()

    @contextmanager
    def taken(self) -> Iterator[None]:
        claim = asyncio.get_running_loop().call_later(BRIEF_SECONDS, self._claimed.set)
        try:
            yield
        finally:
            claim.cancel()
            self._claimed.clear()

    async def giving_way(
        self, work: Callable[[], Coroutine[Any, Any, T]], report: Callable[[], Awaitable[None]]
    ) -> T:
        """Cancels the work for each round, and starts it afresh. Reports while it waits."""
        while True:
            while self._claimed.is_set():
                await report()
                await asyncio.sleep(REPORT_SECONDS)
            working = asyncio.create_task(work())
            tasks = [working, asyncio.ensure_future(self._claimed.wait())]
            try:
                await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
            finally:
                for task in tasks:
                    task.cancel()
                await asyncio.wait(tasks)
            if not working.cancelled():
                return working.result()
