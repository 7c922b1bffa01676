import time
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest

from coursebid_shared.events.rounds import PointsWithdrawn, SnapshotReady, SolveFailed
from coursebid_shared.messaging.bus import ID_HEADER
from tests.campus import bid, course, eventually, ok
from tests.chaos import faults
from tests.chaos.sabotage import without


def test_bids_are_taken_while_nats_is_down_and_count_after_its_store_is_lost(campus):
    auction = campus.start([course("a")], ["ann"])
    with faults.wiped(campus.stack):
        assert auction.submit("ann", bid("a", 10))["round"] == 1
    assert auction.winners(auction.decide()) == {("ann", "a")}


@pytest.mark.parametrize("trouble", [faults.killed, faults.frozen])
def test_callers_get_503_while_postgresql_is_away_and_no_error_once_it_is_back(campus, trouble):
    # A connection for each call, since httpx may close an idle one that another thread has picked.
    campus.http = httpx.Client(timeout=60, trust_env=False, headers={"Connection": "close"})
    auction = campus.start([course("a")], ["ann"])
    auction.submit("ann", bid("a", 1))
    calls = 12 * [
        lambda: auction.student("ann", "PUT", "/submission", json={"bids": [bid("a", 2)]}),
        lambda: auction.student("ann", "GET", "/submission"),
        lambda: auction.admin("GET"),
        lambda: auction.admin("GET", service="auctioneer"),
    ]

    def answers():
        with ThreadPoolExecutor(len(calls)) as pool:
            responses = list(pool.map(lambda call: call(), calls))
        return {(each.status_code, each.headers.get("Retry-After")) for each in responses}

    # More callers than connections, so that every pool is full when the server goes.
    assert answers() == {(200, None)}
    with trouble(campus.stack, "postgres"):
        began = time.monotonic()
        assert answers() == {(503, "2")}
        assert time.monotonic() - began < 30, "callers were left to a statement's time limit"
    assert answers() == {(200, None)}


def test_a_message_that_always_fails_is_set_aside_and_holds_up_no_round(campus):
    async def publish():
        async with faults.connected(campus.stack) as client:
            subject = PointsWithdrawn(auction="").subject
            await client.jetstream().publish(subject, b"{", headers={ID_HEADER: "poison"})

    def listed():
        return ok(campus.admin("GET", "/v1/events/set-aside", service="auctioneer"))["events"]

    auction = campus.start([course("a")], ["ann"])
    auction.submit("ann", bid("a", 10))
    faults.run_apart(publish())
    assert auction.winners(auction.decide()) == {("ann", "a")}
    [event] = eventually(listed)
    ok(campus.admin("DELETE", "/v1/events/set-aside/poison", service="auctioneer"))
    assert (event["id"], event["kind"]) == ("poison", "PointsWithdrawn")
    assert "ValidationError" in event["error"]


def test_a_worker_that_cheats_hangs_swells_or_dies_is_caught(campus):
    def contested(misdeeds):
        names = [f"{misdeeds} {place}" for place in ("first", "second")]
        # On a busy machine, a short limit could end a swelling worker before its memory does.
        schedule = {"solve_seconds": 0.2 if misdeeds == "hang" else 20}
        auction = campus.start([course("a")], names, name=misdeeds, schedule=schedule)
        for name, points in zip(names, (20, 10), strict=True):
            auction.submit(name, bid("a", points))
        auction.close()
        return auction

    def rejections(auction):
        return " ".join(e["detail"] for e in auction.audit() if e["action"] == "reject")

    with without(campus.stack, "solver", "good-solver"):
        hopeless, hanging, swelling = map(contested, ("cheat cheat cheat", "hang", "swell die"))
        assert "failed 3 times" in hopeless.wait("needs_attention")["waiting_for"]
        assert hopeless.admin("GET", "/rounds/1/result").status_code == 404
        ok(hopeless.admin("POST", "/rounds/1/retry"))
        for auction in (hopeless, hanging, swelling):
            assert auction.result(1)["points"] == 20
    assert "Rule 6" in rejections(hopeless)
    assert "gave no answer" in rejections(hanging)
    assert "over 600 MB" in rejections(swelling)
    assert "lack of memory" in rejections(swelling)


def test_a_snapshot_that_has_taken_down_five_workers_is_failed_and_not_tried_again(campus):
    job = SnapshotReady(
        auction=campus.draft([course("a")], ["ann"]).id,
        **dict.fromkeys(("round", "attempt"), 1),
        last=False,
        terms={"revision": 1, "setup": {"courses": []}, "roster": []},
        submissions="[]",
        previous=None,
        unchanged=False,
        workers_lost=5,
    )

    async def answer():
        async with faults.connected(campus.stack) as client:
            failures = await client.subscribe(f"coursebid.events.{SolveFailed.kind()}")
            await client.jetstream().publish(job.subject, job.model_dump_json().encode())
            return SolveFailed.model_validate_json((await failures.next_msg(60)).data)

    assert "Several workers stopped" in faults.run_apart(answer()).cause
