import asyncio
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager

import asyncpg
import httpx
import pytest

from tests.campus import bid, course, eventually, ok
from tests.signin.replica import replica


@pytest.fixture(scope="module")
def second_admin(stack):
    with replica(stack, "admin") as started:
        yield started


def keyed(campus, key="key"):
    token = campus.stack.addresses.admin_token
    return {"Authorization": f"Bearer {token}", "Idempotency-Key": campus.id(key)}


def create(campus, url=None, key="key", seats=1):
    setup = {"name": campus.prefix, "courses": [course("a", seats)]}
    url = url or campus.stack.addresses.admin
    return campus.http.post(f"{url}/v1/auctions", json=setup, headers=keyed(campus, key))


def created(campus):
    return [
        r["id"] for r in campus.sql("SELECT id FROM admin.auctions WHERE name = $1", campus.prefix)
    ]


def test_retries_that_race_across_two_replicas_have_one_effect(campus, second_admin):
    urls = [campus.stack.addresses.admin, second_admin[0]] * 12
    with ThreadPoolExecutor(len(urls)) as pool:
        responses = list(pool.map(lambda url: create(campus, url), urls))

    assert {(r.status_code, r.json()["id"]) for r in responses} == {(201, *created(campus))}
    assert sum("Idempotent-Replayed" not in r.headers for r in responses) == 1


def test_racing_starts_all_get_the_first_answer_rather_than_a_conflict(campus, second_admin):
    auction = campus.draft([course("a")], ["ann"])

    def start(url):
        return ok(campus.http.post(f"{url}{auction.path}/start", headers=keyed(campus)))

    with ThreadPoolExecutor(6) as pool:
        first, *others = pool.map(start, [campus.stack.addresses.admin, second_admin[0]] * 3)
    assert first["status"]["state"] == "open" and all(other == first for other in others)


@asynccontextmanager
async def commits_stalled(campus):
    """Makes the commit of a new auction wait, after its reply has joined the transaction."""
    db = await asyncpg.connect(campus.stack.settings["COURSEBID_DATABASE_URL"])
    await db.execute("""
        CREATE FUNCTION admin.stall() RETURNS trigger LANGUAGE plpgsql
            AS 'BEGIN PERFORM pg_advisory_xact_lock(7); RETURN NULL; END';
        CREATE CONSTRAINT TRIGGER stall AFTER INSERT ON admin.auctions INITIALLY DEFERRED
            FOR EACH ROW EXECUTE FUNCTION admin.stall()""")
    await db.execute("SELECT pg_advisory_lock(7)")
    try:
        yield
    finally:
        await db.execute("SELECT pg_advisory_unlock(7)")
        await db.execute("DROP FUNCTION admin.stall CASCADE")
        await db.close()


async def test_a_crash_between_effect_and_response_loses_neither(campus, second_admin):
    url, process = second_admin
    waiting = "SELECT 1 FROM pg_locks WHERE locktype = 'advisory' AND objid = 7 AND NOT granted"
    async with commits_stalled(campus):
        attempt = asyncio.create_task(asyncio.to_thread(create, campus, url))
        await asyncio.to_thread(eventually, lambda: campus.sql(waiting))
        process.kill()
        with pytest.raises(httpx.TransportError):
            await attempt
    process.start()
    (committed,) = eventually(lambda: created(campus), seconds=10)

    retry = create(campus)
    assert (retry.status_code, retry.json()["id"]) == (201, committed)
    assert created(campus) == [committed]
    process.wait_ready()


def test_an_effect_whose_reply_was_lost_is_not_repeated(campus):
    auction = campus.start([course("a")], ["ann"])
    ok(auction.admin("POST", "/pause", headers=keyed(campus)))
    # What a crash leaves while a route waits for another service after its commit.
    campus.sql("""
        UPDATE admin.replies SET reply = NULL, created_at = created_at - interval '1 minute'
        WHERE created_at = (SELECT max(created_at) FROM admin.replies)""")
    ok(auction.admin("POST", "/resume"))

    retry = auction.admin("POST", "/pause", headers=keyed(campus))
    assert (retry.status_code, retry.json()["title"]) == (409, "Already carried out")
    assert auction.status()["state"] == "open"


def test_a_key_serves_one_request_and_a_refusal_does_not_use_it_up(campus):
    assert create(campus, seats=-1).status_code == 422
    ok(create(campus))
    other = create(campus, seats=2)
    assert other.status_code == 422 and "different request" in other.json()["detail"]
    assert create(campus, key="k" * 300).status_code == 422
    assert len(created(campus)) == 1


def test_a_late_retry_undoes_no_later_edit_and_keys_are_each_students_own(campus):
    auction = campus.start([course("a")], ["ann", "bob"])

    def submit(name):
        body, key = {"bids": [bid("a", 1)]}, {"Idempotency-Key": "1"}
        return auction.student(name, "PUT", "/submission", json=body, headers=key)

    first = submit("ann")
    auction.submit("ann", bid("a", 2))
    retry = submit("ann")

    assert (retry.json(), retry.headers["ETag"]) == (first.json(), first.headers["ETag"])
    assert ok(auction.student("ann", "GET", "/submission"))["bids"] == [bid("a", 2)]
    assert "Idempotent-Replayed" not in submit("bob").headers
    assert ok(auction.student("bob", "GET", "/submission"))["bids"] == [bid("a", 1)]


def test_a_retry_after_the_close_still_gets_its_receipt(campus):
    auction = campus.start([course("a")], ["ann"])
    request = {"json": {"bids": [bid("a", 1)]}, "headers": {"Idempotency-Key": "1"}}
    receipt = ok(auction.student("ann", "PUT", "/submission", **request))
    ok(auction.admin("POST", "/cancel", json={"reason": "A test."}))
    eventually(lambda: auction.student("ann", "PUT", "/submission", json=request["json"]).is_error)

    assert ok(auction.student("ann", "PUT", "/submission", **request)) == receipt
