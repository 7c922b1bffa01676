"""The time and memory of one whole round, on a fresh stack."""

import threading
import time
from contextlib import contextmanager, suppress

import psutil

from tests.load import visits
from tests.load.auctions import bids_in
from tests.load.replay import Replay, seconds_of, send

SERVICES = ("admin", "auctioneer", "bidding", "solver")


def whole_round(campus, auction, solve_seconds):
    with _watching_memory(campus.stack) as (idle, peak):
        began = time.time()
        replay = Replay(campus, auction, solve_seconds)
        announcing = time.time() - began
        plan = [
            visits.visit(s["id"], replay.tokens[s["id"]], [visits.submit(replay.path, s["bids"])])
            for s in replay.students
        ]
        records = send(replay.host, plan)
        closed_at = time.time()
        replay.auction.close()
        closing = replay.standings_seen_at() - closed_at - replay.solve_seconds()
    seconds = {"announcing": announcing, "submitting": seconds_of(records), "closing": closing}
    return {
        "bids": bids_in(auction),
        "seconds": seconds | {"all": sum(seconds.values())},
        "peak_mb": peak | {"all": sum(peak.values())},
        "peak_mb_above_idle": sum(peak.values()) - sum(idle.values()),
        "errors": sum(not record["expected"] for record in records),
        "discrepancies": replay.reconcile(records),
    }


@contextmanager
def _watching_memory(stack):
    """Resident megabytes of each service with its children: now, and the most from now on."""
    services = {name: psutil.Process(stack.processes[name].pid) for name in SERVICES}
    families = {name: [each, *each.children()] for name, each in services.items()}
    idle = {name: _resident_mb(family) for name, family in families.items()}
    peak, done = dict(idle), threading.Event()

    def watch():
        while not done.wait(0.05):
            for name, family in families.items():
                with suppress(psutil.NoSuchProcess):
                    peak[name] = max(peak[name], _resident_mb(family))

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield idle, peak
    finally:
        done.set()
        watcher.join()


def _resident_mb(processes):
    return sum(process.memory_info().rss for process in processes) / 2**20
