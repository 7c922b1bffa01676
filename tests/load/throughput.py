"""The submission route against the bare one, in turns, under the same clients and bodies."""

import os
import subprocess
import sys
from collections import defaultdict
from contextlib import contextmanager
from itertools import count, islice
from statistics import median

import psutil

from coursebid.stack.ports import HOST, answers, free_ports
from tests.campus import eventually, ok
from tests.load import visits
from tests.load.replay import ROOT, Replay, seconds_of, send


def throughput(campus, auction, requests, turns):
    replay = Replay(campus, auction, solve_seconds=1)
    # Each pass over the students changes every submission, so each request writes a row.
    edits = ((s["id"], visits.lowered(s["bids"], n % 2)) for n in count() for s in replay.students)
    bidding, measured = campus.stack.processes["bidding"].pid, defaultdict(list)
    with _bare_server(campus.stack) as (bare_host, bare):
        for _ in range(turns):
            some = list(islice(edits, requests))
            measured["bare"].append(_turn(bare_host, "", bare, some, replay.tokens))
            measured["submission"].append(
                _turn(replay.host, replay.path, bidding, some, replay.tokens)
            )
        some = list(islice(edits, requests // 2))
        keyed = _turn(replay.host, replay.path, bidding, some, replay.tokens, "new key")
        measured["submission with Idempotency-Key"].append(keyed)
    ok(replay.auction.admin("POST", "/cancel"))
    routes = {
        route: {name: median(turn[name] for turn in each) for name in each[0]}
        | {"errors": sum(turn["errors"] for turn in each)}
        for route, each in measured.items()
    }
    return {
        "routes": routes,
        "ratio": routes["submission"]["a_second"] / routes["bare"]["a_second"],
    }


def _turn(host, path, pid, edits, tokens, guard=None):
    plan = [
        visits.visit(s, tokens[s], [visits.submit(path, bids, guard=guard)]) for s, bids in edits
    ]
    before = _cpu_seconds(pid)
    records = send(host, plan)
    return {
        "a_second": len(records) / seconds_of(records),
        "cpu_ms_each": 1000 * (_cpu_seconds(pid) - before) / len(records),
        "errors": sum(not record["expected"] for record in records),
    }


def _cpu_seconds(pid):
    times = psutil.Process(pid).cpu_times()
    return times.user + times.system


@contextmanager
def _bare_server(stack):
    port = free_ports()
    command = [sys.executable, "-m", "tests.load.bare", str(port)]
    with subprocess.Popen(command, cwd=ROOT, env=os.environ | stack.settings) as server:
        try:
            eventually(lambda: answers(port))
            yield f"http://{HOST}:{port}", server.pid
        finally:
            server.terminate()
