"""Plans, typed submissions, previews and demand, through the real services."""

import pytest

from tests.campus import bid, course, ok

COURSES = [
    course("CS301", meets=["Mon 10:00-11:00"]),
    course("CS302", seats=5),
    course("CS303", seats=5, meets=["Mon 10:30-11:30"]),
    course("CS401", prerequisites=[["CS301"]]),
]
PROGRAMMES = [{"id": "cs", "requirements": [{"name": "Core", "courses": ["CS301", "CS401"]}]}]


@pytest.fixture
def auction(campus):
    students = {"ann": {"programme": "cs"}, "bob": {}, "idle": {}}
    return campus.start(COURSES, students, programmes=PROGRAMMES, name="This year")


def preview(auction, **body):
    return ok(auction.student("ann", "POST", "/submission/preview", json=body))


def test_a_plan_made_before_an_auction_is_set_against_it_once_announced(campus):
    campus.draft(COURSES, ["ann", "bob"])
    plan = {"passed": ["CS301"], "interests": ["302"], "wanted": ["CS401"]}
    assert ok(campus.student("ann", "PUT", "/v1/me/plan", json=plan)) == plan
    auction = campus.start(COURSES, {"ann": {"programme": "cs"}}, programmes=PROGRAMMES)
    advice = ok(auction.student("ann", "GET", "/plan"))
    assert (advice["wanted"][0]["state"], advice["unconfirmed"]) == ("barred", ["CS301"])
    assert advice["may_bid"][0]["unlocks"] == ["CS401"]
    refused = auction.student("ann", "PUT", "/submission", json={"text": "CS401 for 1"})
    assert refused.status_code == 422

    roster = {"ann": {"programme": "cs", "passed": ["CS301"]}}
    next_year = campus.start(COURSES, roster, programmes=PROGRAMMES)
    advice = ok(next_year.student("ann", "GET", "/plan"))
    assert (advice["wanted"][0]["state"], advice["requirements"][0]["remaining"]) == ("open", 1)
    assert ok(campus.student("bob", "GET", "/v1/me/plan"))["wanted"] == []


def test_an_edit_of_an_old_plan_is_refused_and_a_retry_is_not(campus):
    def put(wanted):
        body, headers = {"wanted": wanted}, {"If-Match": first}
        return campus.student("ann", "PUT", "/v1/me/plan", json=body, headers=headers).status_code

    campus.draft(COURSES, ["ann"])
    first = campus.student("ann", "GET", "/v1/me/plan").headers["ETag"]
    assert [put(["A"]), put(["A"]), put(["B"])] == [200, 200, 412]
    assert ok(campus.student("ann", "GET", "/v1/me/plan"))["wanted"] == ["A"]


def test_typed_text_is_stored_as_bids_and_read_back_in_both_forms(auction):
    text = "(CS301 and CS302) for 40 xor CS303 for 15"
    ok(auction.student("ann", "PUT", "/submission", json={"text": text}))
    stored = ok(auction.student("ann", "GET", "/submission"))
    both = [bid("CS301+CS302", 40, group="choice-1"), bid("CS303", 15, group="choice-1")]
    assert (stored["bids"], stored["text"]) == (both, text)

    for body, message in [
        ({"text": "CS302 for 1\nCS310 for 2"}, 'line 2, column 1: there is no course "CS310"'),
        ({"text": "CS302 for 1 or CS401 for 2"}, "line 1, column 16: CS401 needs CS301"),
        ({"text": "", "bids": []}, 'either "bids" or "text"'),
        ({}, 'either "bids" or "text"'),
    ]:
        refused = auction.student("ann", "PUT", "/submission", json=body)
        assert (refused.status_code, message in refused.json()["detail"]) == (422, True), body
    assert ok(auction.student("ann", "GET", "/submission")) == stored


def test_a_preview_gives_errors_and_warnings_and_stores_nothing(auction):
    seen = preview(auction, text="CS401 for 5\nCS301 for 60\nCS303 for 60")
    assert not seen["acceptable"]
    assert [(e["bid"], e["start"]) for e in seen["errors"]] == [(0, 0)]
    assert [(w["kind"], w["bids"]) for w in seen["warnings"]] == [("clash", [1, 2]), ("points", [])]

    [fault] = preview(auction, text="CS301 for lots")["errors"]
    assert (fault["start"], fault["end"]) == (10, 14)
    assert preview(auction, bids=[bid("CS9", 1)])["errors"][0]["bid"] == 0
    assert "at most 200" in preview(auction, bids=[bid("CS301", 1)] * 201)["errors"][0]["cause"]
    clean = preview(auction, bids=[bid("CS301", 1)])
    assert (clean["acceptable"], clean["text"], clean["warnings"]) == (True, "CS301 for 1", [])
    assert ok(auction.student("ann", "GET", "/submission"))["bids"] == []


def test_points_that_another_auction_may_charge_are_not_available(campus, auction):
    other = campus.start(COURSES, ["ann"])
    other.submit("ann", bid("CS302", 70))
    other.decide()
    place = ok(auction.student("ann", "GET"))
    assert (place["points"], place["available"], place["closed"]) == (100, 30, None)
    assert [w["kind"] for w in preview(auction, text="CS301 for 31")["warnings"]] == ["points"]


def test_the_price_in_a_standing_wins_the_next_round(auction):
    auction.submit("ann", bid("CS301", 20))
    auction.submit("bob", bid("CS301", 30))
    auction.decide()
    [lost] = auction.standing("ann")["bids"]
    assert (lost["won"], lost["wins_at"], "higher bids" in lost["reason"]) == (False, 31, True)
    assert auction.standing("idle")["bids"] == []

    auction.submit("ann", bid("CS301", lost["wins_at"]))
    auction.decide()
    assert auction.standing("ann")["bids"][0]["won"]
    assert ok(auction.student("ann", "GET", "/standing?round=1"))["bids"] == [lost]
    assert auction.student("ann", "GET", "/standing?round=3").status_code == 404


def figures(auction, name):
    response = auction.student("ann", "GET", "/catalogue")
    assert auction.campus.prefix not in response.text
    [listed] = [entry for entry in ok(response)["courses"] if entry["id"] == name]
    return [
        [(f["demand"], f["seats"], f["lowest_winning_bid"]) for f in listed[period]]
        for period in ("by_round", "by_year")
    ]


@pytest.mark.parametrize(
    ("rounds", "by_round", "year"),
    [
        ("provisional", [(1, 2, 30), (2, 2, 20), (2, 2, 20)], (2, 2, 20)),
        ("binding", [(1, 2, 30), (1, 2, 20), (0, 2, None)], (2, 2, 20)),
    ],
)
def test_demand_counts_students_by_round_and_by_year(campus, rounds, by_round, year):
    name = f"only here {id(campus)} {rounds}"
    last_year = campus.start([course(name, seats=2)], ["ann", "bob"], rounds=rounds)
    last_year.submit("ann", bid(name, 30), bid(name, 10))
    assert figures(last_year, name) == [[], []]
    last_year.decide()
    last_year.submit("bob", bid(name, 20))
    last_year.finish()
    assert figures(last_year, name) == [by_round, []]
    assert figures(campus.start([course(name)], ["ann"]), name) == [[], [year]]


def test_an_auction_is_shown_to_its_roster_alone(campus, auction):
    campus.draft(COURSES, ["stranger"])
    for path in ["", "/plan", "/catalogue", "/events"]:
        assert auction.student("stranger", "GET", path).status_code == 403, path
