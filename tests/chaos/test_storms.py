import pytest

from tests.chaos.run import run
from tests.chaos.sabotage import without
from tests.chaos.storm import DECK, Fault, plan


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_auctions_come_through_a_storm_with_nothing_lost(replicated, seed):
    # Between them, the three runs have one fault of each kind.
    planned = plan(0, len(DECK))[seed - 1 :: 3]
    outcome = run(replicated, seed, [fault.hurried(3) for fault in planned])
    assert outcome.breaches == []
    assert outcome.faults.total() == len(planned)
    assert outcome.submissions["acknowledged"]


def test_repeated_events_break_the_invariants_without_the_inbox(campus):
    repeats = [Fault("repeat", "nats", ("nats",), 1, 0, seed) for seed in range(5)]
    with without(campus.stack, "admin", "inbox"):
        outcome = run(campus.stack, 1, repeats, settle_seconds=0)
    campus.sql("DELETE FROM admin.set_aside")
    assert any("entries for its close" in breach for breach in outcome.breaches)
