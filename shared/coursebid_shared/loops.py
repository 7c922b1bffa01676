"""Background loops that outlive any failure, and bounded waits."""

import asyncio
import time
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine
from contextlib import asynccontextmanager
from typing import Any

import structlog

log = structlog.get_logger()

PAUSE_AFTER_FAILURE = 1.0


async def repeat(name: str, step: Callable[[], Awaitable[object]], pause: float = 0) -> None:
    task = asyncio.current_task()
    # A library may swallow a cancellation, so the loop asks as well.
    while not (task and task.cancelling()):
        try:
            await step()
        except Exception as error:
            log.warning("step failed", loop=name, exc_info=error)
            if task and task.cancelling():
                return
            await asyncio.sleep(PAUSE_AFTER_FAILURE)
        else:
            await asyncio.sleep(pause)


@asynccontextmanager
async def running(*loops: Coroutine[Any, Any, object]) -> AsyncIterator[None]:
    """Runs the loops for as long as the block does."""
    tasks = [asyncio.create_task(loop) for loop in loops]
    try:
        yield
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.wait(tasks, timeout=5)


async def wait_until(holds: Callable[[], Awaitable[bool]], seconds: float = 5) -> bool:
    """Lets a route answer after the other services have caught up, when they do so promptly."""
    deadline, pause = time.monotonic() + seconds, 0.01
    while not await holds():
        if time.monotonic() >= deadline:
            return False
        await asyncio.sleep(pause)
        pause = min(pause * 1.5, 0.2)
    return True
