"""Features that meet: held seats against changed terms, and cancellations against rules."""

import io
import zipfile

import psutil

from tests.campus import bid, course, eventually, ok
from tests.system.walk import Walk


def refusal(response):
    assert response.status_code == 422, response.text
    return response.json()["detail"]


def figures(auction, name):
    courses = ok(auction.student("ann", "GET", "/catalogue"))["courses"]
    return next(each for each in courses if each["id"] == name)


def test_no_edit_takes_away_what_held_seats_need(campus):
    section = {"seats": 1, "uses": {"budget": 4}}
    courses = [
        course("a", uses={"budget": 5}, extra_sections=[section]),
        course("b", meets=["Mon 10:00-11:00"]),
    ]
    auction = campus.start(courses, ["ann", "bob"], rounds="binding")
    auction.submit("ann", bid("a+b", 9))
    auction.submit("bob", bid("a", 8))
    auction.decide()

    too_little = refusal(auction.admin("PUT", "/limits", json={"resources": {"budget": 8}}))
    assert "come to 9, and students hold seats in a" in too_little
    setup = ok(auction.admin("GET", "/setup"))
    exclusive = auction.admin("PUT", "/setup", json=setup | {"antirequisites": [["a", "b"]]})
    assert "Seats in both are held by 1 student" in refusal(exclusive)
    setup["courses"][0]["meets"] = ["Mon 10:30-11:30"]
    assert "meet at the same time" in refusal(auction.admin("PUT", "/setup", json=setup))
    setup["courses"][0]["meets"] = ["Mon 11:00-12:00"]
    ok(auction.admin("PUT", "/setup", json=setup))


def test_a_course_that_a_held_one_runs_with_is_cancelled_once_the_rule_is_dropped(campus):
    courses, limits = [course("lecture"), course("lab")], {"together": [["lecture", "lab"]]}
    auction = campus.start(courses, ["ann"], rounds="binding", limits=limits)
    auction.submit("ann", bid("lecture+lab", 40))
    auction.decide()
    refused = auction.admin("POST", "/cancel-course", json={"course": "lab"})
    assert refusal(refused).splitlines()[1:] == [
        "- Students hold seats in lecture.",
        "- lab is must-not-offer.",
        "- lecture and lab run together or not at all.",
    ]
    ok(auction.admin("PUT", "/limits", json={}))
    ok(auction.admin("POST", "/cancel-course", json={"course": "lab"}))
    eventually(lambda: campus.points("ann") == 80)
    standing = auction.standing("ann")
    assert standing["held"] == ["lecture"]
    assert "since taken out lab" in standing["bids"][0]["reason"]
    assert auction.finish()["offered"] == ["lecture"]


def test_a_course_full_of_held_seats_keeps_its_price_and_warns_off_bids(campus):
    full = campus.id("full")
    auction = campus.start([course(full)], ["ann", "bob"], rounds="binding", pricing="clearing")
    auction.submit("ann", bid(full, 30))
    auction.submit("bob", bid(full, 20))
    auction.decide()
    preview = auction.student("bob", "POST", "/submission/preview", json={"bids": [bid(full, 90)]})
    assert "is already held" in ok(preview)["warnings"][0]["message"]
    auction.submit("bob", bid(full, 90))
    auction.finish()
    assert [each["price"] for each in figures(auction, full)["by_round"]] == [20, 20, 20]

    next_year = campus.start([course(full)], ["ann"])
    [year] = figures(next_year, full)["by_year"]
    assert (year["price"], year["runs"]) == (20, True)
    ok(auction.admin("POST", "/cancel-course", json={"course": full}))
    eventually(lambda: not figures(next_year, full)["by_year"][0]["runs"])


def test_winners_that_overtake_the_return_of_their_course_keep_their_seats(campus):
    settings = {"rounds": "binding", "approval": "each_round"}
    auction = campus.start([course("a", status="must_not_offer")], ["ann"], **settings)
    [old] = campus.sql("SELECT revision, setup FROM bidding.auctions WHERE id = $1", auction.id)
    setup = {"courses": [course("a")], **settings}
    ok(auction.admin("PUT", "/setup", json=setup))
    eventually(lambda: ok(auction.student("ann", "GET", "/courses"))["courses"])
    auction.submit("ann", bid("a", 9))
    auction.close()
    auction.wait("awaiting_approval")
    # As if the change had not reached the bidding service yet.
    campus.sql(
        "UPDATE bidding.auctions SET revision = $2, setup = $3 WHERE id = $1", auction.id, *old
    )
    ok(auction.admin("POST", "/rounds/1/approve"))
    ok(auction.admin("PUT", "/setup", json=setup | {"name": "Later terms"}))
    auction.result(1)
    assert (auction.standing("ann")["held"], campus.points("ann")) == (["a"], 91)


def test_an_edit_that_crosses_the_end_leaves_offering_and_ledger_agreed(campus):
    settings = {"approval": "each_round"}
    auction = campus.start([course("a"), course("b")], ["ann"], **settings)
    auction.submit("ann", bid("a", 9), bid("b", 5))
    auction.close()
    auction.wait("awaiting_approval")
    ok(auction.admin("POST", "/rounds/1/close", json={"last": True}))
    edit = {"courses": [course("a", status="must_not_offer"), course("b")], **settings}
    auctioneer = psutil.Process(campus.stack.processes["auctioneer"].pid)
    auctioneer.suspend()
    try:
        ok(auction.admin("POST", "/rounds/1/approve"))
        assert auction.admin("PUT", "/setup", json=edit).status_code == 409
        # As if the admin service had yet to hear that time is up.
        unaware = "status = jsonb_set(status::jsonb, '{ends_at}', 'null')"
        campus.sql(f"UPDATE admin.auctions SET {unaware} WHERE id = $1", auction.id)
        ok(auction.admin("PUT", "/setup", json=edit))
    finally:
        auctioneer.resume()
    auction.wait("finished")
    assert (ok(auction.admin("GET", "/offering"))["offered"], campus.points("ann")) == (["b"], 95)


def test_the_only_worker_drops_a_question_for_a_round_and_answers_it_afterwards(campus):
    auction = campus.start([course("a")], ["ann", "bob"])
    auction.submit("ann", bid("a", 9))
    auction.submit("bob", bid("a", 4))
    auction.decide()
    worker = psutil.Process(campus.stack.processes["solver"].pid)
    [solving] = eventually(lambda: len(found := worker.children()) == 1 and found)
    asked = ok(auction.admin("POST", "/what-ifs", json={"more_seats": {"a": 1}}))
    [asking] = eventually(lambda: set(worker.children()) - {solving})
    # Frozen, both the question and the round take as long as the test needs.
    asking.suspend()
    solving.suspend()
    try:
        number = auction.close()
        eventually(lambda: worker.children() == [solving])
    finally:
        solving.resume()
    assert auction.result(number)["points"] == 9
    answer = eventually(lambda: ok(auction.admin("GET", f"/what-ifs/{asked['id']}"))["answer"], 240)
    assert answer["change"]["points"] == 4


def test_an_export_does_not_hold_a_students_own_labels(campus):
    auction = campus.start([course("a"), course("b")], ["ann"])
    auction.submit("ann", bid("a", 5, group="for Ann"), bid("b", 5, group="for Ann"))
    auction.decide()
    archive = zipfile.ZipFile(io.BytesIO(auction.admin("GET", "/rounds/1/export").content))
    text = archive.read("auction.json").decode()
    assert ("Ann" in text, text.count('"group-001"')) == (False, 2)


def test_the_audit_log_says_whose_place_on_the_roster_changed(campus):
    auction = campus.draft([course("a")], ["ann", "bob"])
    roster = campus.roster({"ann": {"max_courses": 0}, "cy": {}})
    ok(auction.admin("PUT", "/students", json={"students": roster}))
    detail = auction.audit()[-1]["detail"].replace(campus.prefix, "")
    assert detail == "2 students. Added cy. Removed bob. Changed ann."


def test_points_and_seats_add_up_after_a_random_walk(campus):
    Walk(campus, seed=6).run(40)
