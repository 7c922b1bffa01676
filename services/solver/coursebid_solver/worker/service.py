"""The worker's process. Its HTTP port serves the probes alone."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import FastAPI

from coursebid_shared import logs
from coursebid_shared.errors import Unavailable
from coursebid_shared.events.oversight import WhatIfAsked
from coursebid_shared.events.rounds import SnapshotReady
from coursebid_shared.http.server import base_app, errors_as_exit_status, serve
from coursebid_shared.loops import repeat, running
from coursebid_shared.messaging.bus import JOBS, Bus
from coursebid_shared.messaging.consumer import Consumer
from coursebid_shared.settings import from_environment
from coursebid_shared.telemetry.traces import exporting
from coursebid_solver.worker.jobs import Jobs
from coursebid_solver.worker.settings import WorkerSettings


def worker_app(settings: WorkerSettings) -> FastAPI:
    bus = Bus(settings)
    jobs = Jobs(bus, settings)
    compiled = asyncio.Event()
    rounds = Consumer(bus, JOBS, "solver", [SnapshotReady.subjects()], jobs.solve)
    what_ifs = Consumer(bus, JOBS, "what-if", [WhatIfAsked.subjects()], jobs.what_if)

    async def next_round() -> None:
        await jobs.child.start()
        compiled.set()
        await rounds.take_one()

    async def answer_what_ifs() -> None:
        await compiled.wait()
        await what_ifs.run()

    async def require_ready() -> None:
        if fault := bus.fault():
            raise Unavailable(fault)
        if not compiled.is_set():
            raise Unavailable("The solver is compiling its kernels.")

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        with exporting("solver", settings.otlp_url):
            async with running(bus.connect(), repeat("solve", next_round), answer_what_ifs()):
                yield
            await jobs.child.stop()
            await bus.close()

    return base_app("solver", "A stateless worker that runs BOB.", lifespan, require_ready)


def main() -> None:
    with errors_as_exit_status():
        settings = from_environment(WorkerSettings)
        logs.configure("solver", settings.log_level)
        serve(worker_app(settings), settings)
