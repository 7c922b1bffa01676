"""From a job on NATS to its answer on NATS. A job is acknowledged only after it is answered."""

import asyncio
import time
from contextlib import suppress
from typing import TypeVar

import nats.errors
import structlog
from nats.aio.msg import Msg
from pydantic import ValidationError

from coursebid_shared.errors import BadInput
from coursebid_shared.events.event import Event
from coursebid_shared.events.oversight import WhatIfAnswered, WhatIfAsked, WhatIfProgressed
from coursebid_shared.events.rounds import (
    SnapshotReady,
    SolveFailed,
    SolveProgressed,
    WinnersProposed,
)
from coursebid_shared.messaging.bus import Bus
from coursebid_shared.messaging.objects import BodyLost
from coursebid_shared.model import Progress
from coursebid_shared.telemetry import traces
from coursebid_solver.worker import metrics
from coursebid_solver.worker.child import Child
from coursebid_solver.worker.labels import Label, QuestionLabel, RoundLabel
from coursebid_solver.worker.replies import Reply
from coursebid_solver.worker.right_of_way import RightOfWay
from coursebid_solver.worker.settings import WorkerSettings

log = structlog.get_logger()

MOST_DELIVERIES = 5
TRIES_TO_ANSWER = 5
# Whatever else runs on the machine goes first, so a question may take far longer than its limit.
WHAT_IF_NICENESS = 19
WHAT_IF_PATIENCE = 5

L = TypeVar("L", bound=Label)


class Jobs:
    def __init__(self, bus: Bus, settings: WorkerSettings) -> None:
        self._bus = bus
        self._settings = settings
        self._right_of_way = RightOfWay()
        self.child = Child(settings.solve_memory_mb)

    async def solve(self, message: Msg) -> None:
        with (
            traces.processing(SnapshotReady.kind(), message.headers),
            metrics.SOLVING.track_inprogress(),
            self._right_of_way.taken(),
        ):
            await self._solve(message)

    async def what_if(self, message: Msg) -> None:
        with traces.processing(WhatIfAsked.kind(), message.headers):
            await self._what_if(message)

    async def _solve(self, message: Msg) -> None:
        started = time.monotonic()
        if not (taken := await self._take(message, RoundLabel)):
            return
        job, body = taken
        about = job.model_dump(include={"auction", "round", "attempt"})

        async def report(progress: Progress) -> None:
            await self._report(SolveProgressed(**about, progress=progress))

        # A container that runs out of memory takes the worker along with its child.
        if job.workers_lost + message.metadata.num_delivered > MOST_DELIVERIES:
            reply = Reply(failure="Several workers stopped while they had this snapshot.")
        else:
            await report(Progress(seconds=0))
            reply = await self.child.run(SnapshotReady.kind(), body, self._allowed(job), report)
        metrics.count_solve(reply, time.monotonic() - started)
        if not reply.result:
            traces.mark_failed("SolveFailed")
        await self._answer(_outcome(job, reply))
        await message.ack()
        if reply.result:
            times = reply.model_dump(include={"search_seconds", "reasons_seconds"})
            log.info("round solved", **about, **times)
        else:
            log.info("solve failed", **about)

    async def _what_if(self, message: Msg) -> None:
        if not (taken := await self._take(message, QuestionLabel)):
            return
        job, body = taken
        about = job.model_dump(include={"auction", "question_id"})

        async def report(_: Progress | None = None) -> None:
            await self._report(WhatIfProgressed(**about))

        child = Child(self._settings.solve_memory_mb, WHAT_IF_NICENESS)
        try:
            seconds = WHAT_IF_PATIENCE * self._allowed(job)
            reply = await self._right_of_way.giving_way(
                lambda: child.run(WhatIfAsked.kind(), body, seconds, report), report
            )
        finally:
            await child.stop()
        metrics.count_what_if(reply)
        await self._answer(WhatIfAnswered(**about, answer=reply.answer, failure=reply.failure))
        await message.ack()

    def _allowed(self, job: Label) -> float:
        """The solve's own limit, as long again for the reasons, and some grace."""
        return 2 * job.schedule.solve_seconds + self._settings.solve_grace_seconds

    async def _take(self, message: Msg, label: type[L]) -> tuple[L, bytes] | None:
        try:
            body = await self._bus.body_of(message)
            job = label.model_validate_json(body)
        except (BodyLost, BadInput, ValidationError) as error:
            # Its sender hears nothing, and sends it again.
            log.error("job unreadable", subject=message.subject, exc_info=error)
            await message.term()
            return None
        traces.describe_event(job)
        return job, body

    async def _answer(self, event: Event) -> None:
        """Giving up loses nothing, but costs the whole solve again."""
        for _ in range(TRIES_TO_ANSWER - 1):
            with suppress(nats.errors.Error, OSError):
                return await self._bus.publish(event)
            await asyncio.sleep(1)
        await self._bus.publish(event)

    async def _report(self, event: Event) -> None:
        """Waits for no answer, so that the solve goes on while NATS is down."""
        if self._bus.client.is_connected:
            with suppress(nats.errors.Error):
                await self._bus.announce(event)


def _outcome(job: RoundLabel, reply: Reply) -> Event:
    about = job.model_dump(include={"auction", "round", "attempt", "revision"})
    if reply.result is None:
        return SolveFailed(**about, cause=reply.failure or "", infeasible=reply.infeasible)
    return WinnersProposed(
        **about, last=job.last, result=reply.result, explanation=reply.explanation
    )
