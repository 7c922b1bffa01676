import pytest

from tests.chaos.run import run
from tests.chaos.sabotage import without
from tests.chaos.storm import DECK, Fault, plan
from tests.chaos.term import Pace

BRISK = Pace(round_seconds=1.5, rounds_with_bids=2)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_auctions_come_through_a_storm_with_nothing_lost(replicated, seed):
    # Between them, the three runs have one fault of each kind.
    planned = plan(0, len(DECK))[seed - 1 :: 3]
    outcome = run(replicated, seed, [fault.hurried(3) for fault in planned], BRISK)
    assert outcome.breaches == []
    # There may have been no two events to reorder.
    assert outcome.faults.total() >= len(planned) - 1
    assert outcome.submissions["acknowledged"]


def test_repeated_events_break_the_invariants_without_the_inbox(campus):
    repeats = [Fault("repeat", "nats", ("nats",), 1, 0, seed) for seed in range(5)]
    with without(campus.stack, "admin", "inbox"):
        outcome = run(campus.stack, 1, repeats, BRISK, settle_seconds=0)
    campus.sql("DELETE FROM admin.set_aside")
    assert any("entries for its close" in breach for breach in outcome.breaches)
