import asyncio
import os
import signal
import subprocess

import httpx
import psutil

from coursebid.stack.ports import answers, free_ports
from coursebid.stack.process import python_module
from coursebid_shared.events.rounds import SnapshotReady
from coursebid_shared.messaging.bus import EVENTS, ID_HEADER, JOBS, Bus
from coursebid_shared.settings import ProcessSettings
from tests.campus import eventually
from tests.operation.servers import nats_server

JOB = {
    "auction": "a",
    "round": 1,
    "attempt": 1,
    "last": False,
    "terms": {"revision": 1, "setup": {"courses": [{"id": "c", "seats": 1}]}, "roster": []},
    "submissions": "[]",
    "previous": None,
    "unchanged": False,
}


async def test_a_stopped_worker_hands_its_job_back_at_once_and_reports_no_failure(tmp_path):
    job, port = SnapshotReady.model_validate(JOB), free_ports()
    with nats_server(tmp_path) as nats_port:
        # Left to itself, NATS would offer the job again only after twenty minutes.
        settings = {"nats_url": f"127.0.0.1:{nats_port}", "port": port, "resend_seconds": 600}
        variables = {f"COURSEBID_{name.upper()}": str(value) for name, value in settings.items()}
        bus = Bus(ProcessSettings(**settings))
        await bus.connect()
        worker = subprocess.Popen(
            python_module("coursebid_solver"), env=os.environ | variables, start_new_session=True
        )
        try:
            await asyncio.to_thread(eventually, lambda: get(port, "readyz").is_success, 600)
            (child,) = psutil.Process(worker.pid).children()
            child.suspend()
            await bus.publish(job)
            eventually(lambda: "coursebid_solving 1.0" in get(port, "metrics").text)
            os.killpg(worker.pid, signal.SIGTERM)
            worker.wait(15)
        finally:
            worker.kill()

        queue = await bus.jetstream.pull_subscribe_bind("solver", JOBS)
        (again,) = await queue.fetch(1, timeout=10)
        assert (again.headers[ID_HEADER], again.metadata.num_delivered) == (job.id, 2)
        events = await bus.jetstream.stream_info(EVENTS, subjects_filter=">")
        assert set(events.state.subjects or ()) <= {"coursebid.events.SolveProgressed"}
        assert not child.is_running()
        await bus.close()


def get(port, path):
    if not answers(port):
        return httpx.Response(503)
    return httpx.get(f"http://127.0.0.1:{port}/{path}", trust_env=False)
