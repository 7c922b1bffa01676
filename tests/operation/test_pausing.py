from datetime import UTC, datetime, timedelta

import pytest

from coursebid.backups.pausing import paused
from coursebid_auctioneer.rounds.clock import Clock
from coursebid_auctioneer.rounds.orders import obey
from coursebid_shared.events.oversight import ClockOrdered
from coursebid_shared.model import Schedule

BACKUP, RESUMED = datetime(2030, 1, 1, tzinfo=UTC), datetime(2030, 1, 9, tzinfo=UTC)
MINUTE = timedelta(minutes=1)


@pytest.mark.parametrize("paused_at", [None, BACKUP - 500 * MINUTE])
@pytest.mark.parametrize(
    ("length", "left", "restored"), [(600, 300, 300), (600, 1, 60), (600, -90, 60), (10, 1, 10)]
)
def test_a_restored_round_leaves_time_to_bid_again(paused_at, length, left, restored):
    deadline = (paused_at or BACKUP) + left * MINUTE
    clock = Clock(
        auction="a",
        schedule=Schedule(round_seconds=60 * length),
        needs_final_approval=False,
        phase="open",
        round=1,
        opened_at=deadline - length * MINUTE,
        closes_at=deadline,
        ends_at=deadline,
        paused_at=paused_at,
    )
    step = paused(clock, BACKUP)
    assert [event.closes_at for event in step.events] == [None]
    resume = ClockOrdered(auction="a", round=1, number=1, action="resume", by="registrar")
    clock = obey(step.clock, resume, RESUMED).clock
    assert clock.closes_at == clock.ends_at == RESUMED + restored * MINUTE
