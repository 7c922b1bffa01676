"""The worker's hold on its child process: a solve that hangs or swells is killed."""

import asyncio
import sys
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress

import psutil

from coursebid_shared.model import Progress
from coursebid_solver.worker.replies import Reply

COMMAND = (sys.executable, "-P", "-m", "coursebid_solver.worker.child_main")
REPORT_SECONDS = 1.0
LONGEST_LINE = 2**31

Report = Callable[[Progress], Awaitable[None]]


class ChildLost(Exception):
    """The message says why, in words for an administrator."""


class Child:
    def __init__(self, memory_mb: int | None, niceness: int = 0) -> None:
        self._memory_mb = memory_mb
        self._niceness = niceness
        self._process: asyncio.subprocess.Process | None = None
        self._progress = Progress(seconds=0)

    async def start(self) -> asyncio.subprocess.Process:
        """Returns once the child has compiled or loaded its kernels."""
        if self._process is None or self._process.returncode is not None:
            self._process = await asyncio.create_subprocess_exec(
                *COMMAND,
                stdin=asyncio.subprocess.PIPE,
                stdout=asyncio.subprocess.PIPE,
                limit=LONGEST_LINE,
            )
            if self._niceness:
                psutil.Process(self._process.pid).nice(self._niceness)
            await self._read(self._process)
        return self._process

    async def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(ProcessLookupError):
                process.kill()
            await process.wait()

    async def run(self, kind: str, body: bytes, seconds: float, report: Report) -> Reply:
        """Calls `report` every second, whether or not the child has anything new to say."""
        self._progress = Progress(seconds=0)
        started = time.monotonic()
        work = asyncio.create_task(self._exchange(kind, body))
        try:
            while not (await asyncio.wait([work], timeout=REPORT_SECONDS))[0]:
                elapsed = time.monotonic() - started
                self._require_health(elapsed, seconds)
                await report(self._progress.model_copy(update={"seconds": round(elapsed, 1)}))
            return work.result()
        except BaseException as error:
            work.cancel()
            await self.stop()
            if isinstance(error, ChildLost):
                return Reply(failure=str(error))
            raise

    async def _exchange(self, kind: str, body: bytes) -> Reply:
        process = await self.start()
        assert process.stdin
        process.stdin.write(b"%s\n%s\n" % (kind.encode(), body))
        while (reply := await self._read(process)).progress:
            self._progress = reply.progress
        return reply

    async def _read(self, process: asyncio.subprocess.Process) -> Reply:
        assert process.stdout
        line = await process.stdout.readline()
        if not line.endswith(b"\n"):
            status = await process.wait()
            how = (
                "was killed, perhaps for lack of memory" if status == -9 else f"ended with {status}"
            )
            raise ChildLost(f"The solving process {how}.")
        return Reply.model_validate_json(line)

    def _require_health(self, elapsed: float, seconds: float) -> None:
        if elapsed > seconds:
            raise ChildLost(f"The solve gave no answer in {seconds:.0f} seconds, and was stopped.")
        if self._memory_mb and self._process:
            with suppress(psutil.NoSuchProcess):
                if psutil.Process(self._process.pid).memory_info().rss > self._memory_mb * 2**20:
                    raise ChildLost(f"The solve needed over {self._memory_mb:,} MB of memory.")
