"""The round state machine, with no server."""

from datetime import UTC, datetime, timedelta

from coursebid_auctioneer.rounds import orders, protocol
from coursebid_auctioneer.rounds.protocol import Step
from coursebid_shared.events.oversight import ClockOrdered
from coursebid_shared.events.rounds import AuctionFinished, RoundClosed, RoundHeld, RoundOpened
from coursebid_shared.model import Progress, Setup
from coursebid_shared.model.protocol import Terms

START = datetime(2027, 5, 3, 9, tzinfo=UTC)


def at(hours):
    return START + timedelta(hours=hours)


def terms(revision=1, **setup):
    return Terms(revision=revision, setup=Setup(courses=[], **setup), roster=[])


def opened(**setup):
    clock = protocol.announce("x", terms(**setup), START).clock
    return protocol.submissions_opened(clock, 1, START).clock


def solving(clock, had_new_bids=True):
    clock = protocol.close(clock, clock.round, clock.closes_at, None).clock
    return protocol.sealed(clock, clock.round, had_new_bids).clock


def obey(clock, action, now):
    order = ClockOrdered(auction="x", round=clock.round, number=1, action=action, by="me")
    return orders.obey(clock, order, now)


def kinds(step):
    return [type(event) for event in step.events]


def test_a_round_closes_at_its_deadline_and_not_before():
    assert kinds(protocol.tick(opened(), at(23.9))) == []
    assert kinds(protocol.tick(opened(), at(24))) == [RoundClosed]


def test_a_round_with_new_bids_is_followed_by_a_whole_round():
    step = protocol.committed(solving(opened()), 1, 1, False, at(25))
    assert (kinds(step), step.clock.round, step.clock.closes_at) == ([RoundOpened], 2, at(49))


def test_a_round_without_new_bids_ends_the_auction():
    step = protocol.committed(solving(opened(), had_new_bids=False), 1, 1, False, at(25))
    assert kinds(step) == [AuctionFinished]


def test_the_last_round_is_cut_short_by_the_end():
    clock = solving(opened(schedule={"ends_at": at(30)}))
    assert protocol.committed(clock, 1, 1, False, at(25)).clock.closes_at == at(30)


def test_time_running_out_during_a_solve_does_not_skip_the_final_approval():
    clock = solving(opened(schedule={"ends_at": at(24.5)}, approval="final"))
    assert kinds(protocol.committed(clock, 1, 1, False, at(25))) == [RoundOpened]
    assert kinds(protocol.committed(clock, 1, 1, True, at(25))) == [AuctionFinished]


def test_winners_checked_under_older_terms_do_not_become_final():
    clock = protocol.adopt(solving(opened(), had_new_bids=False), terms(revision=2)).clock
    assert kinds(protocol.committed(clock, 1, 1, False, at(25))) == [RoundOpened]


def test_an_outage_of_bidding_at_the_opening_costs_students_no_time():
    clock = protocol.announce("x", terms(), START).clock
    assert protocol.tick(clock, at(30)) == Step(clock)
    assert protocol.submissions_opened(clock, 1, at(30)).clock.closes_at == at(54)


def test_a_paused_round_gets_back_the_time_that_it_had_left():
    paused = obey(opened(), "pause", at(20)).clock
    assert protocol.tick(paused, at(100)) == Step(paused)
    assert obey(paused, "resume", at(100)).clock.closes_at == at(104)


def test_a_paused_auction_does_not_finish_until_it_resumes():
    paused = obey(solving(opened(), had_new_bids=False), "pause", at(24)).clock
    step = protocol.committed(paused, 1, 1, False, at(25))
    assert (kinds(step), step.clock.status.state) == ([], "paused")
    assert kinds(obey(step.clock, "resume", at(26))) == [AuctionFinished]


def test_a_silent_solve_is_sent_again_as_the_same_attempt():
    step = protocol.tick(solving(opened()).but(resend_at=at(25)), at(25))
    assert (step.send_snapshot, step.clock.attempt) == (True, 1)


def test_a_worker_that_reports_and_falls_silent_is_counted_against_its_attempt():
    clock = solving(opened()).but(resend_at=at(25), progress=Progress(seconds=0))
    clock = protocol.tick(clock, at(25)).clock
    assert clock.workers_lost == 1
    assert protocol.tick(clock, at(26)).clock.workers_lost == 1
    assert protocol.rejected(clock, 1, 1).clock.workers_lost == 0


def test_late_and_repeated_events_change_nothing():
    clock = protocol.rejected(solving(opened()), 1, 1).clock
    assert clock.attempt == 2
    late_hold = RoundHeld(auction="x", round=1, attempt=1, state="needs_attention", reason="")
    for step in (
        protocol.rejected(clock, 1, 1),
        protocol.held(clock, late_hold),
        protocol.sealed(clock, 1, False),
        protocol.close(clock, 1, at(25), "me"),
        protocol.submissions_opened(clock, 1, at(25)),
        protocol.committed(clock, 0, 1, False, at(25)),
        protocol.points_withdrawn(clock),
        protocol.adopt(clock, terms(schedule={"round_seconds": 1})),
    ):
        assert step == Step(clock)
