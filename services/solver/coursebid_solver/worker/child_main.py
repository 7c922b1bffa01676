"""The child process. It reads a job's kind and body as two lines, and writes replies."""

import os
import signal
import sys
import threading
import time
from collections.abc import Callable

from coursebid_shared.errors import CoursebidError, Infeasible
from coursebid_shared.events.oversight import WhatIfAsked
from coursebid_shared.events.rounds import SnapshotReady
from coursebid_shared.logs import describe
from coursebid_shared.memory import collect_rarely
from coursebid_shared.model import Explanation
from coursebid_solver.reasons import explain
from coursebid_solver.solving import solve, warm_up
from coursebid_solver.what_if import answer
from coursebid_solver.worker.replies import Reply


def main() -> None:
    # Whatever a library prints must not land among the replies.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    # A signal to the whole process group must let the worker hand its job back, not fail it.
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, lambda *_: None)
    threading.Thread(target=_end_with_parent, args=(os.getppid(),), daemon=True).start()
    one_at_a_time = threading.Lock()

    def send(reply: Reply) -> None:
        with one_at_a_time:
            replies.write(reply.model_dump_json().encode() + b"\n")
            replies.flush()

    warm_up()
    collect_rarely()
    send(Reply())
    while kind := sys.stdin.buffer.readline().decode().strip():
        send(_do(kind, sys.stdin.buffer.readline(), send))


def _do(kind: str, body: bytes, send: Callable[[Reply], None]) -> Reply:
    try:
        if kind == SnapshotReady.kind():
            return _solve(SnapshotReady.model_validate_json(body), send)
        asked = WhatIfAsked.model_validate_json(body)
        seconds = asked.snapshot.schedule.solve_seconds
        return Reply(
            answer=answer(asked.snapshot, asked.baseline, asked.question, time_limit=seconds)
        )
    except CoursebidError as error:
        return Reply(failure=str(error), infeasible=isinstance(error, Infeasible))
    except Exception as error:
        return Reply(failure=f"The solve crashed with {describe(error)}.")


def _solve(job: SnapshotReady, send: Callable[[Reply], None]) -> Reply:
    snapshot = job.snapshot()
    started = time.monotonic()
    if job.previous and job.unchanged:
        result = job.previous
    else:
        result = solve(
            snapshot,
            time_limit=snapshot.schedule.solve_seconds,
            start=job.previous.winners if job.previous else (),
            progress=lambda progress: send(Reply(progress=progress)),
        )
    search_seconds = round(time.monotonic() - started, 3)
    try:
        explanation = explain(snapshot, result)
    except Exception as error:
        # Winners without reasons serve students better than a round that cannot end.
        print(f"No reasons for round {job.round}: {describe(error)}", file=sys.stderr)
        explanation = Explanation()
    return Reply(
        result=result,
        search_seconds=search_seconds,
        reasons_seconds=round(time.monotonic() - started - search_seconds, 3),
        explanation=explanation,
    )


def _end_with_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


if __name__ == "__main__":
    main()
