import threading
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import count

from tests.campus import bid, course, eventually, ok
from tests.chaos import races
from tests.chaos.cluster import replicas
from tests.chaos.sabotage import without


def test_a_submission_under_way_at_the_close_is_sealed(campus):
    assert races.submission_against_close(campus) == []


def test_two_auctions_never_promise_the_same_points(campus):
    assert races.two_auctions_against_one_account(campus) == 80


def test_both_races_are_lost_without_their_locks(campus):
    with without(campus.stack, "bidding", "round-lock", "accounts-lock"):
        [breach] = races.submission_against_close(campus)
        assert "not the last acknowledged submission" in breach
        assert races.two_auctions_against_one_account(campus) == 160


def test_of_a_crowd_at_the_close_the_snapshot_holds_exactly_the_acknowledged(campus):
    names = [f"s{number}" for number in range(12)]
    auction = campus.start([course("a")], {name: {"points": 10**6} for name in names})
    attempts, stop = {name: [] for name in names}, threading.Event()

    def keep_changing(name):
        for points in count():
            attempts[name].append(last := races.attempt(auction, name, [bid("a", points)]))
            if last.round != 1 or stop.is_set():
                return

    with ThreadPoolExecutor(len(names)) as pool:
        crowd = [pool.submit(keep_changing, name) for name in names]
        try:
            eventually(lambda: all(attempts.values()))
            auction.close()
        except BaseException:
            stop.set()
            raise
    for student in crowd:
        student.result()
    assert races.at_odds_with_round_one(auction, attempts) == []


def test_a_key_sent_to_two_replicas_at_once_has_one_effect_and_a_refusal_frees_it(campus):
    auction = campus.start([course("a")], ["ann"])
    headers = {"Authorization": f"Bearer {campus.token('ann')}", "Idempotency-Key": "once"}

    def put(replica, points):
        port = campus.stack.processes[replica].port
        url = f"http://127.0.0.1:{port}{auction.path}/submission"
        return campus.http.put(url, headers=headers, json={"bids": [bid("a", points)]})

    assert put("bidding", 101).status_code == 422
    table = "LOCK bidding.submissions IN SHARE MODE"
    with ThreadPoolExecutor(2) as pool, races.holding(campus, table):
        rivals = [pool.submit(put, replica, 5) for replica in replicas("bidding")]
        eventually(lambda: races.waiting(campus) == 2)
    first, second = (rival.result() for rival in rivals)
    assert ok(first) == ok(second)
    assert ("idempotent-replayed" in first.headers) != ("idempotent-replayed" in second.headers)
    auction.submit("ann", bid("a", 6))
    assert ok(put("bidding", 5)) == ok(first)
    assert ok(auction.student("ann", "GET", "/submission"))["bids"] == [bid("a", 6)]


def test_submissions_that_share_a_transaction_are_each_judged_alone(campus):
    auction = campus.start([course("a")], ["first", "good", "bad", "stale", "twice"])
    campus.draft([course("a")], ["stranger"])
    auction.submit("first", bid("a", 1))
    sent = [
        ("good", bid("a", 5), {}),
        ("bad", bid("a", 101), {}),
        ("stale", bid("a", 5), {"If-Match": '"3"'}),
        ("stranger", bid("a", 5), {}),
        ("twice", bid("a", 6), {"If-Match": '"0"'}),
        ("twice", bid("a", 7), {"If-Match": '"0"'}),
    ]
    for name, *_ in sent:
        campus.token(name)

    def put(name, own, headers):
        body = {"bids": [own]}
        return auction.student(name, "PUT", "/submission", json=body, headers=headers).status_code

    row = "SELECT FROM bidding.submissions WHERE auction = $1 FOR UPDATE"
    with ThreadPoolExecutor(len(sent) + 1) as pool, races.holding(campus, row, auction.id):
        pool.submit(put, "first", bid("a", 2), {})
        eventually(lambda: races.waiting(campus))
        answers = [pool.submit(put, *each) for each in sent]
        assert not wait(answers, timeout=0.3).done
    statuses = [answer.result() for answer in answers]
    assert statuses[:4] == [200, 422, 412, 403]
    assert sorted(statuses[4:]) == [200, 412]
    stored = [ok(auction.student(name, "GET", "/submission"))["bids"] for name, *_ in sent[:3]]
    assert stored == [[bid("a", 5)], [], []]
