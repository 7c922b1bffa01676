"""Server-sent events, from a second replica of the bidding service."""

import json
import time
from contextlib import ExitStack, contextmanager

import httpx
import pytest

from tests.campus import bid, course, eventually, ok


@pytest.fixture
def replica(stack):
    process = stack.add_service("bidding", name="bidding-live")
    try:
        process.wait_ready()
        yield process
    finally:
        process.ask_to_stop()
        process.wait_stopped()
        del stack.processes[process.name]


@contextmanager
def listening(auction, name, port=None):
    campus = auction.campus
    base = f"http://127.0.0.1:{port}" if port else campus.stack.addresses.bidding
    headers = {"Authorization": f"Bearer {campus.token(name)}"}
    with campus.http.stream("GET", f"{base}{auction.path}/events", headers=headers) as response:
        assert response.headers["Content-Type"].startswith("text/event-stream")
        yield events_in(response.iter_lines())


def events_in(lines):
    # Keep-alive comments stop the client's own time-out from ever firing.
    deadline = time.monotonic() + 60
    for line in lines:
        assert time.monotonic() < deadline
        if line.startswith("event: "):
            yield line.removeprefix("event: "), json.loads(next(lines).removeprefix("data: "))


def next_of(events, wanted, **fields):
    return next(data for name, data in events if name == wanted and fields.items() <= data.items())


def listeners(port):
    metrics = httpx.get(f"http://127.0.0.1:{port}/metrics", trust_env=False).text
    [line] = [line for line in metrics.splitlines() if line.startswith("coursebid_live_listeners")]
    return float(line.split()[-1])


def test_each_student_gets_their_own_standing_from_any_replica(campus, replica):
    auction = campus.start([course("a")], ["ann", "bob"])
    auction.submit("ann", bid("a", 20))
    auction.submit("bob", bid("a", 30))
    with listening(auction, "ann", replica.port) as ann, listening(auction, "bob") as bob:
        assert next(ann)[1]["phase"] == "open"
        auction.decide()
        assert next_of(ann, "standing") == auction.standing("ann")
        assert next_of(bob, "standing")["bids"][0]["won"]
        with listening(auction, "ann") as late:
            assert next_of(late, "standing") == auction.standing("ann")

        ok(auction.admin("POST", "/pause"))
        assert next_of(ann, "auction", closes_at=None)["round"] == 2
        ok(auction.admin("POST", "/resume"))
        auction.finish()
        assert next_of(bob, "standing", final=True)["held"] == ["a"]
        ok(auction.admin("POST", "/cancel"))
        assert next_of(bob, "standing", cancelled=True)["held"] == []


def test_listeners_hold_no_connection_and_are_let_go_on_leaving_or_shutdown(campus, replica):
    names = [f"s{number}" for number in range(40)]
    auction = campus.start([course("a")], names)
    with listening(auction, "s0", replica.port) as stays:
        with ExitStack() as crowd:
            streams = [crowd.enter_context(listening(auction, n, replica.port)) for n in names]
            assert [next(stream)[0] for stream in streams] == ["auction"] * 40
            assert listeners(replica.port) == 41
        eventually(lambda: listeners(replica.port) == 1, seconds=10)

        replica.ask_to_stop()
        # A stream that is cut off, rather than ended, raises here.
        assert [name for name, _ in stays] == ["auction"]


def test_a_students_oldest_stream_makes_way_for_their_ninth(campus):
    auction = campus.start([course("a")], ["ann"])
    with listening(auction, "ann") as oldest, ExitStack() as newer:
        next(oldest)
        streams = [newer.enter_context(listening(auction, "ann")) for _ in range(8)]
        assert [next(stream)[0] for stream in streams] == ["auction"] * 8
        assert list(oldest) == []
