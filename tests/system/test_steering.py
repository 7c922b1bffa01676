"""An administrator steps in."""

import io
import json
import zipfile
from datetime import UTC, datetime, timedelta

import coursebid
from coursebid_shared.model import Auction, Result
from tests.campus import bid, course, eventually, ok


def deadline(auction):
    return datetime.fromisoformat(auction.status()["closes_at"])


def test_a_pause_stops_the_clock_and_the_submissions(campus):
    auction = campus.start([course("a")], ["ann"])
    before = deadline(auction)
    ok(auction.admin("POST", "/pause"))
    assert auction.wait("paused")["closes_at"] is None

    def put():
        return auction.student("ann", "PUT", "/submission", json={"bids": [bid("a", 1)]})

    eventually(lambda: "paused" in put().text)
    ok(auction.admin("POST", "/resume"))
    eventually(lambda: put().is_success)
    assert deadline(auction) > before
    acts = [(entry["actor"], entry["action"]) for entry in auction.audit()]
    assert acts[-2:] == [("administrator", "pause"), ("administrator", "resume")]


def test_an_extension_moves_the_deadline_and_the_end_with_it(campus):
    ends_at = datetime.now(UTC) + timedelta(hours=1)
    auction = campus.start([course("a")], ["ann"], schedule={"ends_at": ends_at.isoformat()})
    earlier = auction.admin("POST", "/extend", json={"closes_at": "2001-01-01T00:00:00Z"})
    assert (earlier.status_code, "closes_at: must be later" in earlier.text) == (422, True)
    later = ends_at + timedelta(hours=2)
    ok(auction.admin("POST", "/extend", json={"closes_at": later.isoformat()}))
    eventually(lambda: deadline(auction) == later)
    assert datetime.fromisoformat(auction.status()["ends_at"]) == later

    def seen_by_student():
        [mine] = ok(campus.student("ann", "GET", "/v1/auctions"))["auctions"]
        return datetime.fromisoformat(mine["closes_at"]) == later

    eventually(seen_by_student)


def test_a_veto_becomes_a_rule_and_the_round_is_solved_again(campus):
    courses, limits = [course("a"), course("b")], {"max_offered": 1}
    auction = campus.start(courses, ["ann"], limits=limits, approval="each_round")
    auction.submit("ann", bid("a", 9), bid("b", 5))
    auction.close()
    assert "approval" in auction.wait("awaiting_approval")["waiting_for"]
    assert ok(auction.admin("GET", "/rounds/1/proposal"))["offered"] == ["a"]
    assert auction.admin("GET", "/rounds/1/result").status_code == 404
    assert auction.student("ann", "GET", "/standing").status_code == 404

    ok(auction.admin("POST", "/rounds/1/veto", json={"must_not_offer": ["a"], "reason": "Leave."}))
    auction.wait(lambda status: (status["state"], status["attempt"]) == ("awaiting_approval", 2))
    assert auction.admin("POST", "/rounds/1/approve", json={"attempt": 1}).status_code == 409
    ok(auction.admin("POST", "/rounds/1/approve", json={"attempt": 2}))
    assert auction.result(1)["offered"] == ["b"]
    assert ok(auction.admin("GET", "/setup"))["courses"][0]["status"] == "must_not_offer"
    acts = [entry["action"] for entry in auction.audit() if entry["actor"] == "administrator"]
    assert acts[-3:] == ["veto", "set_must_not_offer", "approve"]


def test_with_final_approval_only_the_last_round_waits_and_nobody_pays_before(campus):
    auction = campus.start([course("a")], ["ann"], approval="final")
    auction.submit("ann", bid("a", 9))
    auction.decide()
    auction.close()
    assert "final offering" in auction.wait("awaiting_approval")["waiting_for"]
    assert campus.points("ann") == 100
    ok(auction.admin("POST", "/rounds/2/approve"))
    auction.wait("finished")
    assert campus.points("ann") == 91


def test_bids_that_allow_no_offering_wait_for_a_person_who_is_told_why(campus):
    courses = [course("a", 5, area="theory", min_enrolment=2), course("b")]
    auction = campus.start(courses, ["ann"], limits={"areas": {"theory": {"at_least": 1}}})
    auction.submit("ann", bid("a", 9), bid("b", 5))
    auction.close()
    assert "theory" in auction.wait("needs_attention")["waiting_for"]
    ok(auction.admin("PUT", "/limits", json={}))
    assert auction.result(1)["offered"] == ["b"]


def test_the_further_rules_hold_through_the_services(campus):
    section = {"seats": 1, "uses": {"budget": 4}}
    courses = [
        course("a", uses={"budget": 5}, extra_sections=[section], instructor="T"),
        course("b", instructor="T"),
        course("lecture", 5),
        course("lab", 5),
    ]
    limits = {
        "resources": {"budget": 9},
        "teaching_load": {"T": 1},
        "together": [["lecture", "lab"]],
    }
    auction = campus.start(courses, ["ann", "bob"], limits=limits)
    auction.submit("ann", bid("a", 9), bid("lecture", 1))
    auction.submit("bob", bid("a", 8), bid("b", 7))
    result = auction.decide()
    assert (result["offered"], result["extra_sections"]) == (["a", "lecture", "lab"], {"a": 1})
    report = ok(auction.admin("GET", "/rounds/1"))
    assert {"name": "budget", "used": 9, "limit": 9} in report["limits_used"]


def test_an_open_round_shows_participation_and_demand_in_students(campus):
    auction = campus.start([course("a"), course("b")], ["ann", "bob", "cy"])
    auction.submit("ann", bid("a", 9), bid("a+b", 12))
    auction.submit("bob", bid("a", 8))
    eventually(lambda: ok(auction.admin("GET", "/rounds/1"))["participants"] == 2)
    report = ok(auction.admin("GET", "/rounds/1"))
    assert (report["state"], report["students"], report["demand"]) == ("open", 3, {"a": 2, "b": 1})


def test_a_what_if_is_answered_on_the_latest_snapshot_and_changes_nothing(campus):
    courses = [course("a", uses={"budget": 5}), course("b", uses={"budget": 5})]
    auction = campus.start(courses, ["ann", "bob"], limits={"resources": {"budget": 5}})
    assert auction.admin("POST", "/what-ifs", json={"more": {"budget": 5}}).status_code == 409
    auction.submit("ann", bid("a", 9))
    auction.submit("bob", bid("b", 4))
    auction.decide()
    before = ok(auction.admin("GET")), ok(auction.admin("GET", "/offering"))
    assert auction.admin("POST", "/what-ifs", json={"force_in": ["zz"]}).status_code == 422
    asked = ok(auction.admin("POST", "/what-ifs", json={"more": {"budget": 5}}))
    answer = eventually(lambda: ok(auction.admin("GET", f"/what-ifs/{asked['id']}"))["answer"], 240)
    change = answer["change"]
    assert (change["added"], change["points"], change["students_served"]) == (["b"], 4, 1)
    assert (ok(auction.admin("GET")), ok(auction.admin("GET", "/offering"))) == before


def test_an_exported_round_names_nobody_and_solves_to_the_same_winners(campus):
    people = {f"s{n}": {"name": "Secret Name", "passed": ["p", "rare"]} for n in range(8)}
    auction = campus.start([course("a", 3, prerequisites=[["p"]])], people)
    for name in people:
        auction.submit(name, bid("a", 5))
    auction.decide()
    auction.submit("s0", bid("a", 4))
    auction.decide()
    archive = zipfile.ZipFile(io.BytesIO(auction.admin("GET", "/rounds/2/export").content))
    files = {name: archive.read(name).decode() for name in archive.namelist()}
    assert not [
        word for word in (campus.prefix, "Secret", "rare") if word in "".join(files.values())
    ]
    snapshot = Auction.model_validate(json.loads(files["auction.json"]))
    result = Result.model_validate_json(files["result.json"])
    assert coursebid.verify(snapshot, result) == []
    assert coursebid.solve(snapshot).winners == result.winners


def test_a_copy_is_a_draft_with_last_years_courses_and_roster(campus):
    old = campus.start([course("a")], ["ann"], name="2027", limits={"max_offered": 1})
    copy = ok(old.admin("POST", "/copy", json={"name": "2028"}))
    assert (copy["name"], copy["stage"], copy["students"]) == ("2028", "draft", 1)
    setup = ok(campus.admin("GET", f"/v1/auctions/{copy['id']}/setup"))
    assert setup["limits"]["max_offered"] == 1
    assert setup["seed"] != ok(old.admin("GET", "/setup"))["seed"]


def test_an_administrator_can_end_the_auction_with_a_round_that_had_new_bids(campus):
    auction = campus.start([course("a")], ["ann"], approval="final")
    auction.submit("ann", bid("a", 9))
    ok(auction.admin("POST", "/pause"))
    ok(auction.admin("POST", "/rounds/1/close", json={"last": True}))
    auction.wait("awaiting_approval")
    ok(auction.admin("POST", "/rounds/1/approve"))
    assert auction.wait("finished")["round"] == 1
    assert campus.points("ann") == 91
    assert [e["detail"] for e in auction.audit() if e["action"] == "end"] == ["No further round."]
