import json
import socket
import time
from urllib.parse import urlsplit

import psutil
import pytest

from coursebid_shared.http.limits import MIB
from tests.campus import Campus, bid, course, ok
from tests.signin.replica import replica

JSON = {"Content-Type": "application/json"}
MEMORY_TO_SPARE = 512 * MIB
CPU_SECONDS = 5


@pytest.fixture(scope="module")
def campus(stack):
    with Campus(stack) as campus:
        yield campus


@pytest.fixture(scope="module")
def auction(campus):
    return campus.start(
        [course(f"c{n}") for n in range(60)], {"ann": {"max_courses": 60}, "bob": {}}
    )


@pytest.fixture
def capped(stack):
    """A service that passes the cap on memory fails its request. Time is the processor's."""
    services = [psutil.Process(stack.processes[name].pid) for name in ("admin", "bidding")]
    if not hasattr(psutil, "RLIMIT_DATA"):
        pytest.skip("Only Linux lets a running process be capped.")
    limits = [service.rlimit(psutil.RLIMIT_DATA) for service in services]
    for service, (_, hard) in zip(services, limits, strict=True):
        service.rlimit(psutil.RLIMIT_DATA, (service.memory_info().data + MEMORY_TO_SPARE, hard))
    before = sum(service.cpu_times().user for service in services)
    yield
    for service, limit in zip(services, limits, strict=True):
        service.rlimit(psutil.RLIMIT_DATA, limit)
    assert sum(service.cpu_times().user for service in services) - before < CPU_SECONDS


def listed(field, entry, count):
    return b'{"%s":[%s]}' % (field, (entry + b",") * (count - 1) + entry)


def bids(*each):
    return json.dumps({"bids": each}).encode()


SUBMISSIONS = {
    "size": (lambda: b" " * (MIB + 1), 413, "at most 1 MiB"),
    "size, unannounced": (lambda: (b" " * MIB for _ in range(100)), 413, "at most 1 MiB"),
    "nesting": (lambda: b"[" * 1000 + b"]" * 1000, 422, "nested more than 32"),
    "endless nesting": (lambda: b"[" * MIB, 413, "2,000 lists and objects"),
    "values": (lambda: listed(b"bids", b"1", 400_000), 413, "20,000 values"),
    "a key twice": (lambda: b'{"bids": [], "bids": []}', 422, "given twice"),
    "not UTF-8": (lambda: '{"bids": []}'.encode("utf-16-le"), 422, "not UTF-8"),
    "digits": (lambda: b'{"bids": %s}' % (b"9" * 500_000), 422, "digits"),
    "NaN": (lambda: bids(bid("c0", float("nan"))), 422, "points"),
    "half a character": (lambda: bids(bid("\ud800", 1)), 422, "courses[0]"),
    "bids": (lambda: bids(*[bid("c0", n % 9) for n in range(201)]), 422, "at most 200 bids"),
    "bundle": (lambda: bids(bid("+".join(f"c{n}" for n in range(51)), 1)), 422, "at most 50"),
    "points": (lambda: bids(bid("c0", 10**12 + 1)), 422, "at most 1000000000000"),
}
ROSTERS = {
    "size": (lambda: b" " * (64 * MIB + 1), 413, "at most 64 MiB"),
    "objects": (lambda: listed(b"students", b"{}", 10_000_000), 413, "lists and objects"),
    "brackets in text": (lambda: b'"]"' * 10_000_000, 413, "lists and objects"),
    "a fault in each": (lambda: listed(b"students", b"1", 3_000_000), 422, "students[0]"),
    "one long entry": (
        lambda: listed(b"students", listed(b"passed", b"1", 3_000_000), 1),
        422,
        "at most 2,000 values",
    ),
}


@pytest.mark.parametrize(("body", "status", "cause"), SUBMISSIONS.values(), ids=SUBMISSIONS)
def test_a_submission_past_a_limit_is_refused_with_it(auction, capped, body, status, cause):
    response = auction.student("ann", "PUT", "/submission", content=body(), headers=JSON)
    assert response.status_code == status and cause in response.json()["detail"]


@pytest.mark.parametrize(("body", "status", "cause"), ROSTERS.values(), ids=ROSTERS)
def test_a_roster_past_a_limit_is_refused_with_it(auction, capped, body, status, cause):
    response = auction.admin("PUT", "/students", content=body(), headers=JSON)
    assert response.status_code == status and cause in response.json()["detail"]


def test_the_largest_submission_is_within_the_limits(auction):
    bundle = "+".join(f"c{n}" for n in range(50))
    receipt = auction.submit("ann", *(bid(bundle, n % 100, group=str(n)) for n in range(200)))
    assert len(receipt["bids"]) == 200


def test_a_roster_of_100000_is_read_to_its_end(campus, auction):
    students = campus.roster({str(n): {"passed": ["a", "b"]} for n in range(100_000)})
    students[-1]["points"] = -1
    response = auction.admin("PUT", "/students", json={"students": students})
    assert [error["place"] for error in response.json()["errors"]] == ["students[99999].points"]


def first_line(url, head):
    address = urlsplit(url)
    with socket.create_connection((address.hostname, address.port), timeout=20) as connection:
        connection.sendall(head.encode())
        return connection.recv(100).decode().partition("\r")[0]


@pytest.mark.parametrize(
    ("line", "status"),
    [("POST /v1/uploads", "401"), ("POST /v1/session", "413"), ("POST /signin", "413")],
)
def test_nobody_is_refused_before_sending_a_large_body(stack, line, status):
    head = f"{line} HTTP/1.1\r\nHost: x\r\nContent-Length: 1000000\r\n\r\n"
    assert status in first_line(stack.addresses.admin, head)


def test_endless_headers_are_cut_off(stack):
    assert "431" in first_line(stack.addresses.admin, "GET / HTTP/1.1\r\nX: ".ljust(2**16, "x"))


def test_a_flood_is_slowed_and_others_at_the_same_address_are_not(campus, auction):
    rates = {"student_requests_per_second": "1", "anonymous_requests_per_second": "1"}
    with replica(campus.stack, "bidding", **rates) as (url, _):

        def ask(token):
            return campus.http.get(f"{url}/v1/me", headers={"Authorization": f"Bearer {token}"})

        for token, usual in (("nobody", 401), (campus.token("ann"), 200)):
            assert {ask(token).status_code for _ in range(20)} == {usual}
            refusal = next(r for r in map(ask, [token] * 100) if r.status_code != usual)
            assert refusal.status_code == 429 and "1 requests a second" in refusal.text
            ok(ask(campus.token("bob")))
        time.sleep(int(refusal.headers["Retry-After"]))
        ok(ask(campus.token("ann")))
