import time
from collections import Counter
from contextlib import closing
from dataclasses import replace

import pytest

from coursebid_shared.events.rounds import RoundClosed
from tests.campus import eventually
from tests.chaos import faults
from tests.chaos.cluster import Balancer
from tests.chaos.invariants import breaches
from tests.chaos.run import run
from tests.chaos.sabotage import without
from tests.chaos.storm import DECK, plan
from tests.chaos.term import Pace, Term

BRISK = Pace(round_seconds=1.5, rounds_with_bids=2)


@pytest.fixture(autouse=True)
def only_own_events(replicated):
    """These tests repeat stored events, and other tests leave some that are meant to fail."""
    faults.forget_events(replicated)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_auctions_come_through_a_storm_with_nothing_lost(replicated, seed):
    # Between them, the three runs have one fault of each kind.
    planned = plan(0, len(DECK))[seed - 1 :: 3]
    outcome = run(replicated, seed, [fault.hurried(3) for fault in planned], BRISK)
    assert outcome.breaches == []
    assert outcome.faults == Counter((fault.kind, fault.target) for fault in planned)
    assert outcome.submissions["acknowledged"]


def test_repeated_events_break_the_invariants_without_the_inbox(campus):
    with without(campus.stack, "admin", "inbox"), closing(Balancer(campus.stack)) as balancer:
        term = Term(balancer, 1, False, replace(BRISK, rounds_with_bids=0))
        deadline = time.monotonic() + 120
        term.play(out_of_time=lambda: time.monotonic() > deadline)
        faults.repeat_every(campus.stack, RoundClosed)
        eventually(lambda: "entries for its close" in " ".join(breaches(balancer, [term], 0)))
    campus.sql("DELETE FROM admin.set_aside")
