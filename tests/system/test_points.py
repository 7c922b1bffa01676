"""Accounts: charged once, never refilled, never overdrawn, refunded on cancellation."""

import asyncpg
import pytest

from tests.campus import bid, course, eventually, ok


def statement(campus, name):
    entries = ok(campus.student(name, "GET", "/v1/me/ledger"))["entries"]
    return [(entry["kind"], entry["course"], entry["points"]) for entry in entries]


def test_the_account_carries_into_the_next_auction_and_is_not_refilled(campus):
    first = campus.start([course("a")], ["ann"])
    first.submit("ann", bid("a", 70))
    first.finish()
    second = campus.start([course("b")], {"ann": {"points": 500}})
    assert campus.points("ann") == 30
    refused = second.student("ann", "PUT", "/submission", json={"bids": [bid("b", 31)]})
    assert refused.status_code == 422
    second.submit("ann", bid("b", 30))
    second.finish()
    assert statement(campus, "ann") == [
        ("allotment", None, 100),
        ("charge", "a", -70),
        ("charge", "b", -30),
    ]


def test_a_mistyped_allotment_can_be_mended_before_the_start(campus):
    auction = campus.draft([course("a")], {"ann": {"points": 10}})
    ok(auction.admin("PUT", "/students", json={"students": campus.roster(["ann"])}))
    ok(auction.admin("POST", "/start"))
    auction.wait("open")
    assert campus.points("ann") == 100


def test_two_auctions_cannot_both_spend_the_same_points(campus):
    first, second = (campus.start([course(name)], ["ann"]) for name in "ab")
    first.submit("ann", bid("a", 70))
    second.submit("ann", bid("b", 70))
    assert first.decide()["points"] == 70
    assert ok(campus.student("ann", "GET", "/v1/me"))["reserved"] == 70
    assert second.finish()["points"] == 0
    assert "30" in second.standing("ann")["bids"][0]["reason"]
    first.finish()
    assert campus.points("ann") == 30


def test_points_that_lose_in_one_auction_can_win_in_another_that_closes_with_it(campus):
    first, second = (campus.start([course(name)], ["ann", "bob"]) for name in "ab")
    first.submit("ann", bid("a", 70))
    first.submit("bob", bid("a", 80))
    second.submit("ann", bid("b", 70))
    with campus.without("solver"):
        first.close()
        second.close()
    assert second.winners(second.result(1)) == {("ann", "b")}


def test_binding_winners_pay_at_once_and_keep_their_seats(campus):
    courses = [course("a"), course("b"), course("c"), course("d")]
    students = {"ann": {"max_courses": 2}, "bob": {}}
    auction = campus.start(courses, students, rounds="binding", limits={"max_offered": 3})
    auction.submit("ann", bid("a", 60, group="x"), bid("c", 10, group="x"))
    auction.submit("bob", bid("a", 50))
    assert auction.winners(auction.decide()) == {("ann", "a")}
    assert (campus.points("ann"), campus.points("bob")) == (40, 100)
    assert ok(auction.student("ann", "GET", "/submission"))["bids"] == []

    too_many = auction.student("ann", "PUT", "/submission", json={"bids": [bid("b+c", 5)]})
    assert too_many.status_code == 422
    auction.submit("ann", bid("d", 3))
    auction.submit("bob", bid("a", 100), bid("b", 40), bid("c", 30))
    assert auction.winners(auction.decide()) == {("bob", "b"), ("bob", "c")}

    offering = auction.finish()
    assert auction.winners(offering) == {("ann", "a"), ("bob", "b"), ("bob", "c")}
    assert (offering["points"], offering["offered"]) == (130, ["a", "b", "c"])
    assert (campus.points("ann"), campus.points("bob")) == (40, 30)
    assert auction.standing("ann")["held"] == ["a"]


def test_a_held_seat_cannot_be_edited_away(campus):
    auction = campus.start([course("a"), course("b")], ["ann"], rounds="binding")
    auction.submit("ann", bid("a", 60))
    auction.decide()
    for changed in (course("a", 0), course("a", status="must_not_offer")):
        setup = {"courses": [changed, course("b")], "rounds": "binding"}
        refused = auction.admin("PUT", "/setup", json=setup)
        assert (refused.status_code, "hold" in refused.text) == (422, True)
    assert auction.admin("PUT", "/limits", json={"max_offered": 0}).status_code == 422


def test_under_clearing_prices_a_winner_pays_what_it_took_and_nothing_for_an_empty_seat(campus):
    auction = campus.start([course("a"), course("b", 5)], ["ann", "bob"], pricing="clearing")
    auction.submit("ann", bid("a+b", 90))
    auction.submit("bob", bid("a", 25))
    auction.finish()
    assert sorted(statement(campus, "ann")[1:]) == [("charge", "a", -25), ("charge", "b", 0)]
    assert auction.standing("ann")["bids"][0]["price"] == 25


def test_cancelling_a_course_afterwards_refunds_its_share_once(campus):
    auction = campus.start([course("a"), course("b")], ["ann"])
    auction.submit("ann", bid("a+b", 41))
    auction.finish()
    for _ in range(2):
        ok(auction.admin("POST", "/cancel-course", json={"course": "b", "reason": "No room."}))
    eventually(lambda: campus.points("ann") == 80)
    offering = ok(auction.admin("GET", "/offering"))
    assert (offering["offered"], auction.winners(offering)) == (["a"], {("ann", "a")})

    ok(auction.admin("POST", "/cancel"))
    eventually(lambda: campus.points("ann") == 100)
    assert statement(campus, "ann")[3:] == [("refund", "b", 21), ("refund", "a", 20)]


def test_cancelling_a_held_course_frees_the_points_for_the_next_round(campus):
    auction = campus.start([course("a"), course("b")], ["ann"], rounds="binding")
    auction.submit("ann", bid("a", 90))
    auction.decide()
    ok(auction.admin("POST", "/cancel-course", json={"course": "a"}))
    eventually(lambda: campus.points("ann") == 100)
    auction.submit("ann", bid("b", 95))
    assert auction.finish()["offered"] == ["b"]
    assert campus.points("ann") == 5


def test_cancelling_during_a_solve_charges_nobody_and_frees_the_points(campus):
    auction = campus.start([course("a")], ["ann"], rounds="binding")
    auction.submit("ann", bid("a", 90))
    with campus.without("solver"):
        auction.close()
        ok(auction.admin("POST", "/cancel"))
    auction.wait("cancelled")
    eventually(lambda: ok(campus.student("ann", "GET", "/v1/me"))["reserved"] == 0)
    assert campus.points("ann") == 100
    assert auction.admin("GET", "/rounds/1/result").status_code == 404


def test_the_database_itself_refuses_a_second_charge_an_overdraft_and_a_rewrite(campus):
    auction = campus.start([course("a")], ["ann"])
    auction.submit("ann", bid("a", 10))
    auction.finish()
    charge = """INSERT INTO bidding.ledger (student, auction, kind, course, points)
        VALUES ($1, $2, 'charge', $3, $4)"""
    with pytest.raises(asyncpg.UniqueViolationError):
        campus.sql(charge, campus.id("ann"), auction.id, "a", -10)
    with pytest.raises(asyncpg.CheckViolationError):
        campus.sql(charge, campus.id("ann"), auction.id, "b", -91)
    with pytest.raises(asyncpg.RaiseError, match="append-only"):
        campus.sql("DELETE FROM bidding.ledger WHERE student = $1", campus.id("ann"))
    with pytest.raises(asyncpg.RaiseError, match="may not change"):
        campus.sql("UPDATE admin.rounds SET attempt = 9 WHERE auction = $1", auction.id)
