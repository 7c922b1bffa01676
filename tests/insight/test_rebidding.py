from hypothesis import given, settings
from hypothesis import strategies as st

from coursebid_bidding.agent.rebidding import ROUNDS_OF_CONSENT, next_move
from tests.insight.auctions import (
    NAMES,
    any_bids,
    any_prices,
    bid,
    most_points_by_trying_all,
    situation,
    student,
)


def move(bids, losses, *, cap, fallbacks="", prices=None, room=1, since=1, **more):
    seen = situation(student("me", *bids, max_courses=room), prices, **more)
    return next_move(seen, losses, fallbacks, cap=cap, rounds_since_consent=since)


def test_a_narrowly_lost_bid_is_raised_a_little_past_what_it_needed():
    made = move([bid("A", 200)], {0: 230}, cap=600)
    assert made.bids == [bid("A", 254)]
    assert made.changes == ["Raised A from 200 to 254 points: it needed 230."]


def test_a_raise_stops_at_what_is_needed_when_the_cap_is_near():
    assert move([bid("A", 200)], {0: 230}, cap=240).bids == [bid("A", 230)]


def test_a_bid_that_lost_by_far_gives_way_to_the_next_course_that_runs():
    made = move([bid("A", 200)], {0: 590}, cap=600, fallbacks="ABC", prices={"B": None, "C": 50})
    assert made.bids == [bid("A", 200), bid("C", 56)]


def test_a_lost_bid_is_withdrawn_when_the_fallback_would_not_fit_the_cap_beside_it():
    made = move([bid("A", 200)], {0: None}, cap=220, fallbacks="B", prices={"B": 50}, room=2)
    assert made.bids == [bid("B", 56)]
    assert made.changes[0].startswith("Withdrew A")


def test_a_fallback_is_not_raised_against_the_students_own_winning_bid():
    assert move([bid("A", 200), bid("B", 190)], {1: 201}, cap=900).changes == []


def test_it_does_not_outbid_a_winning_bid_that_the_balance_cannot_pay_for_as_well():
    bids = [bid("A", 600), bid("B", 390)]
    assert move(bids, {1: 560}, cap=1000, room=2).changes == []
    for price, added in ((700, []), (300, [bid("C", 331)])):
        made = move(bids, {1: None}, cap=1000, room=2, fallbacks="C", prices={"C": price})
        assert made.bids == [*bids, *added]


def test_a_first_choice_is_raised_even_at_the_cost_of_a_lesser_winning_bid():
    made = move([bid("A", 540), bid("B", 450)], {0: 560}, cap=1000, room=2)
    assert made.bids[0] == bid("A", 617)


def test_a_bid_on_a_vetoed_course_is_withdrawn_so_that_the_submission_is_taken():
    vetoed = {"A": {"status": "must_not_offer"}}
    made = move([bid("A", 200)], {0: None}, cap=300, fallbacks="B", prices={"B": 0}, courses=vetoed)
    assert made.bids == [bid("B", 1)]
    assert made.changes[0] == "Withdrew A: A will not be offered."


def test_seats_that_went_in_a_binding_round_are_not_chased():
    prices = {"A": 210, "B": 5}
    made = move(
        [bid("A", 200)],
        {0: 211},
        cap=900,
        fallbacks="B",
        prices=prices,
        full="AB",
        rounds="binding",
    )
    assert made.changes == []


def test_it_rests_when_the_students_own_bids_exceed_the_cap():
    assert "over your cap" in move([bid("A", 200)], {0: 201}, cap=199).resting


@settings(derandomize=True, deadline=None, max_examples=100)
@given(any_bids, any_prices, st.integers(0, 1000), st.integers(1, 4))
def test_against_any_rival_it_keeps_the_cap_and_comes_to_rest(bids, prices, cap, room):
    for since in range(ROUNDS_OF_CONSENT + 2):
        always_just_outbid = {number: b.points + 1 for number, b in enumerate(bids)}
        made = move(
            bids,
            always_just_outbid,
            cap=cap,
            fallbacks=NAMES,
            prices=prices,
            room=room,
            since=since,
        )
        assert (made.bids != bids) == bool(made.changes)
        if made.changes:
            assert min(most_points_by_trying_all(made.bids, room), 1000) <= cap
        bids = made.bids
    assert not made.changes
