"""Every student submits in the last stretch of a round, which then closes by its deadline."""

from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from operator import itemgetter
from time import sleep, time

from tests.load import visits
from tests.load.auctions import bids_in
from tests.load.replay import LONGEST_SECONDS, Replay, percentile, seconds_of, send

# Clients that wait for their student's turn. If all are busy, the delay counts as latency.
CLIENTS = 400
SECONDS_TO_GET_READY = 8


def rush(campus, auction, seconds, solve_seconds, chart=None, ramp=visits.RAMP, by_deadline=True):
    """Without `by_deadline` the round stays open for everyone, however slow the machine."""
    length = seconds + SECONDS_TO_GET_READY if by_deadline else LONGEST_SECONDS
    replay = Replay(campus, auction, solve_seconds, round_seconds=length)
    closes_at = replay.deadline if by_deadline else time() + seconds
    plan = visits.last_minute(replay.path, replay.students, replay.tokens, closes_at, seconds, ramp)
    with ThreadPoolExecutor(1) as pool:
        sending = pool.submit(send, replay.host, plan, CLIENTS, chart=chart)
        if by_deadline:
            sleep(max(0, closes_at - time()))
        else:
            sending.result()
            closes_at = time()
            replay.auction.close()
        closing = replay.standings_seen_at() - closes_at
    records = sending.result()
    in_time = {r["student"] for r in records if (r["name"], r["status"]) == ("submit", 200)}
    by_name = groupby(sorted(records, key=itemgetter("name")), itemgetter("name"))
    return {
        "students": len(replay.students),
        "bids": bids_in(auction),
        "students_in_time": len(in_time),
        "requests_a_second": len(records) / seconds_of(records),
        "all": _figures(records),
        "by_request": {name: _figures(list(some)) for name, some in by_name},
        "acknowledged": sum(r["round"] is not None for r in records),
        "refused": sum(400 <= r["status"] < 500 for r in records),
        "discrepancies": replay.reconcile(records),
        "solve_seconds": replay.solve_seconds(),
        "reasons_seconds": replay.solve_seconds("reasons"),
        "seconds_beside_the_solve": closing - replay.solve_seconds(),
    }


def _figures(records):
    times = [record["ms"] for record in records]
    shares = {"p50": 0.5, "p95": 0.95, "p99": 0.99, "max": 1}
    return {
        "requests": len(records),
        "errors": sum(not record["expected"] for record in records),
        **{name: percentile(times, share) for name, share in shares.items()},
    }
