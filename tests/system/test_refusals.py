"""Bad input gets a problem document that names the place and the cause, and changes nothing."""

import pytest

from tests.campus import bid, course, ok


def refused(response, status, *words):
    assert response.status_code == status, response.text
    assert response.headers["content-type"] == "application/problem+json"
    problem = response.json()
    assert problem["status"] == status
    for word in words:
        assert word in problem["detail"]
    return problem


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ({"bids": [bid("CS301", 1), bid("CS310", 1)]}, ["bids[1].courses[0]", '"CS301"?']),
        ({"bids": [bid("CS301", -3)]}, ["bids[0].points", "0 or more"]),
        ({"bids": [bid("CS301", 2.5)]}, ["bids[0].points", "whole number"]),
        ({"bids": [bid("CS301", 1, grup="x")]}, ["bids[0].grup", '"group"?']),
        ({"bids": [bid("CS301", 101)]}, ["bids[0]", "100"]),
        ({"bids": [bid("CS400", 1), bid("CS301+CS301", 1)]}, ["bids[0]", "CS201", "bids[1]"]),
        ({"bids": [{"courses": [], "points": 1}]}, ["bids[0].courses"]),
    ],
)
def test_a_bad_submission_leaves_the_last_one_standing(campus, body, words):
    auction = campus.start([course("CS301"), course("CS400", prerequisites=[["CS201"]])], ["ann"])
    auction.submit("ann", bid("CS301", 5))
    refused(auction.student("ann", "PUT", "/submission", json=body), 422, *words)
    assert ok(auction.student("ann", "GET", "/submission"))["bids"] == [bid("CS301", 5)]


@pytest.mark.parametrize(
    ("setup", "words"),
    [
        ({"courses": [course("a"), course("a")]}, ["courses[1].id", "twice"]),
        ({"courses": [course("a")], "limits": {"max_ofered": 1}}, ['"max_offered"?']),
        ({"courses": [course("a")], "limits": {"not_together": [["a", "zz9"]]}}, ["zz9"]),
        ({"courses": [course("a", meets=["Mon 11:00-10:00"])]}, ["courses[0].meets[0]"]),
        (
            {
                "courses": [course("a", status="must_offer", uses={"budget": 12})],
                "limits": {"resources": {"budget": 10}},
            },
            ["budget", "12", "10"],
        ),
    ],
)
def test_a_bad_set_up_makes_no_auction(campus, setup, words):
    before = len(ok(campus.admin("GET", "/v1/auctions"))["auctions"])
    refused(campus.admin("POST", "/v1/auctions", json=setup), 422, *words)
    assert len(ok(campus.admin("GET", "/v1/auctions"))["auctions"]) == before


def test_broken_json_is_placed(campus):
    as_json = {"Content-Type": "application/json"}
    response = campus.admin("POST", "/v1/auctions", content='{"courses": [}', headers=as_json)
    refused(response, 422, "JSON", "1")


def test_a_student_twice_leaves_the_roster_as_it_was(campus):
    auction = campus.draft([course("a")], ["ann"])
    twice = {"students": campus.roster(["bob"]) * 2}
    refused(auction.admin("PUT", "/students", json=twice), 422, "students[1].id", "twice")
    assert [s["id"] for s in ok(auction.admin("GET", "/students"))["students"]] == [
        campus.id("ann")
    ]


def test_what_students_have_bid_under_cannot_be_taken_away(campus):
    auction = campus.start([course("a"), course("b")], ["ann", "bob"])
    refused(auction.admin("PUT", "/setup", json={"courses": [course("a")]}), 422, "b may have bids")
    setup = {"courses": [course("a"), course("b")], "pricing": "clearing"}
    refused(auction.admin("PUT", "/setup", json=setup), 422, "pricing")
    fewer = {"students": campus.roster(["ann"])}
    refused(auction.admin("PUT", "/students", json=fewer), 422, campus.id("bob"))
    refused(auction.admin("POST", "/start"), 409, "already started")


def test_a_student_reaches_only_their_own_data(campus):
    auction = campus.start([course("a")], ["ann", "bob"])
    campus.draft([course("a")], ["stranger"])
    auction.submit("ann", bid("a", 5))
    assert ok(auction.student("bob", "GET", "/submission"))["bids"] == []
    refused(auction.student("stranger", "GET", "/courses"), 403, "roster")
    token = campus.token("bob")
    refused(campus.request("admin", token, "GET", auction.path + "/offering"), 403)
    refused(campus.request("auctioneer", token, "POST", auction.path + "/rounds/1/close"), 403)
    assert ok(campus.request("auctioneer", token, "GET", auction.path))["state"] == "open"
    refused(campus.request("bidding", token[:-4] + "AAAA", "GET", "/v1/me"), 401)
    refused(campus.request("auctioneer", None, "GET", auction.path), 401)


def test_each_barred_course_comes_with_its_reason(campus):
    courses = [course("a"), course("b", prerequisites=[["p"]]), course("c"), course("d")]
    auction = campus.start(courses, {"ann": {"passed": ["c"]}}, antirequisites=[["c", "d"]])
    listing = ok(auction.student("ann", "GET", "/courses"))
    assert [open_course["id"] for open_course in listing["courses"]] == ["a"]
    assert {barred["id"]: barred["reason"] for barred in listing["barred"]} == {
        "b": "b needs p passed first.",
        "c": "c is already passed.",
        "d": "d is an antirequisite of c, which is already passed.",
    }


@pytest.mark.parametrize("name", ["nope", "0" * 32, "%00"])
def test_an_unknown_auction_is_not_found(campus, name):
    refused(campus.admin("GET", f"/v1/auctions/{name}/offering"), 404)
    refused(campus.admin("GET", f"/v1/auctions/{name}", service="auctioneer"), 404)


@pytest.mark.parametrize("service", ["admin", "bidding", "auctioneer", "solver"])
@pytest.mark.parametrize("path", ["/healthz", "/readyz", "/metrics", "/openapi.json"])
def test_every_service_answers_its_probes_without_a_token(campus, service, path):
    port = campus.stack.processes[service].port
    assert campus.http.get(f"http://127.0.0.1:{port}{path}").status_code == 200
