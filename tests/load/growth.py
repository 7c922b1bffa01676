"""The time and memory of one whole round, on a fresh stack."""

import time

from tests.load import visits
from tests.load.auctions import bids_in
from tests.load.footprint import watching_memory
from tests.load.replay import Replay, seconds_of, send


def whole_round(campus, auction, solve_seconds):
    with watching_memory(campus.stack) as (idle, peak):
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
