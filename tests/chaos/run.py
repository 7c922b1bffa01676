"""One run: term follows term while the storm lasts, and then the invariants are checked."""

import math
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, replace

from tests.chaos.cluster import Balancer
from tests.chaos.invariants import breaches
from tests.chaos.storm import Storm
from tests.chaos.term import Term


@dataclass
class Outcome:
    faults: Counter
    auctions: int
    rounds: int
    submissions: Counter
    breaches: list[str]


def run(stack, seed, planned, pace, tell=lambda _: None, patience=120, settle_seconds=30):
    """The auctions have `patience` seconds to finish, counted from the end of the last fault."""
    storm, terms, deadline, bid_on = Storm(stack, tell), [], math.inf, False

    def start_counting(_):
        nonlocal deadline
        deadline = time.monotonic() + patience

    with closing(Balancer(stack)) as balancer, ThreadPoolExecutor(1) as pool:
        storming = pool.submit(storm.run, planned)
        storming.add_done_callback(start_counting)
        try:
            while not (storming.done() and bid_on) and time.monotonic() < deadline:
                large = (seed + len(terms)) % 2 == 0
                terms.append(Term(balancer, f"{seed} {len(terms)}", large, pace))
                terms[-1].play(out_of_time=lambda: time.monotonic() > deadline)
                if terms[-1].outcomes["acknowledged"]:
                    bid_on = True
                else:
                    # The machine is so slow that the first round was over before anyone bid.
                    pace = replace(pace, round_seconds=2 * pace.round_seconds)
        except BaseException:
            deadline = 0
            storm.called_off.set()
            raise
        storming.result()
        found = breaches(balancer, terms, settle_seconds)
    stopped = [p.failure("stopped by itself") for p in stack.processes.values() if not p.running]
    auctions = [auction for term in terms for auction in term.auctions]
    return Outcome(
        faults=storm.struck,
        auctions=len(auctions),
        rounds=sum(auction.status["round"] for auction in auctions),
        submissions=sum((term.outcomes for term in terms), Counter()),
        breaches=found + stopped,
    )
