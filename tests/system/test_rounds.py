"""The nine steps, on the real stack."""

import asyncio
from datetime import UTC, datetime, timedelta

from coursebid_shared.events.rounds import SnapshotReady
from tests.campus import bid, course, eventually, ok
from tests.chaos import faults
from tests.system import invariants


def test_rounds_with_changed_bids_a_rejection_a_restart_and_the_final_charge(campus):
    courses = [course("a"), course("b"), course("c", 5), course("core", 5, status="must_offer")]
    auction = campus.start(courses, ["ann", "bob", "cy"], limits={"max_offered": 4})
    assert auction.submit("ann", bid("a+b", 50))["round"] == 1
    auction.submit("bob", bid("a", 30))
    auction.submit("cy", bid("c", 5))
    assert auction.winners(auction.decide()) == {("ann", "a+b"), ("cy", "c")}
    [lost] = auction.standing("bob")["bids"]
    assert (lost["won"], lost["wins_at"]) == (False, 51)
    assert campus.points("ann") == 100

    assert auction.submit("bob", bid("a", 60))["round"] == 2
    for process in reversed(campus.stack.processes.values()):
        process.kill()
    for process in campus.stack.processes.values():
        process.start()
    for process in campus.stack.processes.values():
        process.wait_ready()
    assert auction.winners(auction.decide()) == {("bob", "a"), ("cy", "c")}

    auction.submit("ann", bid("b", 20))
    with campus.without("solver"):
        number = auction.close()
        auction.wait(lambda status: status["attempt"] == 1)
        ok(auction.admin("PUT", "/limits", json={"max_offered": 3}))
    assert auction.winners(auction.result(number)) == {("bob", "a"), ("ann", "b")}
    [rejection] = [entry for entry in auction.audit() if entry["action"] == "reject"]
    assert "Rule 8" in rejection["detail"]
    assert ok(auction.admin("GET", "/rounds/3"))["attempt"] == 2
    assert not ok(auction.admin("GET", "/offering"))["final"]

    offering = auction.finish()
    assert (offering["final"], offering["round"]) == (True, 4)
    assert offering["offered"] == ["a", "b", "core"]
    assert [campus.points(name) for name in ("ann", "bob", "cy")] == [80, 40, 100]
    assert auction.student("ann", "PUT", "/submission", json={"bids": []}).status_code == 409


def test_rounds_close_by_the_clock_and_a_quiet_one_ends_the_auction(campus):
    auction = campus.draft([course("a")], ["ann"], schedule={"round_seconds": 3})
    campus.token("ann")
    ok(auction.admin("POST", "/start"))
    auction.submit("ann", bid("a", 7))
    assert auction.wait("finished")["round"] == 2
    assert campus.points("ann") == 93


def test_the_auction_ends_when_time_is_up_even_with_new_bids(campus):
    ends_at = datetime.now(UTC) + timedelta(seconds=5)
    auction = campus.start([course("a")], ["ann"], schedule={"ends_at": ends_at.isoformat()})
    assert datetime.fromisoformat(auction.status()["closes_at"]) == ends_at
    auction.submit("ann", bid("a", 7))
    assert auction.wait("finished")["round"] == 1
    assert campus.points("ann") == 93


def test_a_round_lasts_a_day_by_default(campus):
    closes_at = datetime.fromisoformat(campus.start([course("a")], ["ann"]).status()["closes_at"])
    assert abs(closes_at - datetime.now(UTC) - timedelta(days=1)) < timedelta(minutes=2)


def test_sending_the_same_bids_again_is_no_new_bid(campus):
    auction = campus.start([course("a")], ["ann"])
    auction.submit("ann", bid("a", 7))
    auction.decide()
    auction.submit("ann", bid("a", 7))
    auction.decide()
    assert auction.status()["state"] == "finished"


def test_closing_a_round_again_leaves_the_next_one_open(campus):
    auction = campus.start([course("a")], ["ann"])
    auction.submit("ann", bid("a", 7))
    auction.decide()
    status = ok(auction.admin("POST", "/rounds/1/close", service="auctioneer"))
    assert (status["state"], status["round"]) == ("open", 2)
    assert auction.admin("POST", "/rounds/3/close", service="auctioneer").status_code == 409
    assert auction.admin("GET", "/rounds/2/result").status_code == 404


def test_a_raised_limit_has_the_round_solved_again_too(campus):
    auction = campus.start([course("a"), course("b")], ["ann"], limits={"max_offered": 1})
    auction.submit("ann", bid("a", 7), bid("b", 5))
    with campus.without("solver"):
        number = auction.close()
        auction.wait(lambda status: status["attempt"] == 1)
        ok(auction.admin("PUT", "/limits", json={"max_offered": 2}))
    assert auction.result(number)["points"] == 12


def test_a_job_holds_no_name_and_correcting_one_leaves_a_quiet_round_unchanged(campus):
    ann = {"name": "Ann Lovelace", "email": "ann@example.org"}
    auction = campus.start([course("a")], {"ann": ann, "bob": {}})
    auction.submit("ann", bid("a", 7))
    auction.decide()
    roster = campus.roster({"bob": {}, "ann": {**ann, "name": "Anne Lovelace"}})
    ok(auction.admin("PUT", "/students", json={"students": roster}))
    invariants.until_delivered(campus, auction)

    async def next_job():
        async with faults.connected(campus.stack) as client:
            jobs = await client.subscribe(SnapshotReady.subjects().replace("*", auction.id))
            await client.flush()
            await asyncio.to_thread(auction.close)
            return (await jobs.next_msg(60)).data

    body = faults.run_apart(next_job())
    assert b"Lovelace" not in body
    assert b"example.org" not in body
    job = SnapshotReady.model_validate_json(body)
    assert job.unchanged
    assert [(s.points, len(s.bids)) for s in job.snapshot().students] == [(100, 1), (100, 0)]


def test_a_student_added_late_can_bid(campus):
    auction = campus.start([course("a")], ["ann"])
    ok(auction.admin("PUT", "/students", json={"students": campus.roster(["ann", "late"])}))
    eventually(lambda: auction.student("late", "GET", "/submission").is_success)
    auction.submit("late", bid("a", 9))
    assert auction.winners(auction.finish()) == {("late", "a")}


def test_an_auction_too_large_for_one_message_goes_through_the_object_store(campus):
    crowd = {f"s{n}": {"name": "x" * 1500} for n in range(800)}
    auction = campus.start([course("a")], crowd)
    auction.submit("s799", bid("a", 9))
    assert auction.winners(auction.finish()) == {("s799", "a")}


def test_every_event_is_confirmed_and_leaves_its_outbox(campus):
    auction = campus.start([course("a")], ["ann"])
    auction.submit("ann", bid("a", 7))
    auction.finish()
    invariants.until_delivered(campus, auction)
    for schema in ("admin", "auctioneer", "bidding"):
        assert not campus.sql(f"SELECT kind, error FROM {schema}.set_aside")
