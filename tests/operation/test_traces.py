import json
import subprocess
import sys
from types import SimpleNamespace

import pytest

from coursebid.stack.launcher import Stack
from tests.campus import Campus, bid, course
from tests.operation.servers import collector

SERVICES = ("admin", "auctioneer", "bidding", "solver")


@pytest.fixture(scope="module")
def traced():
    """One round. Nothing waits for a batch of spans, so stopping must send the last ones."""
    with collector() as seen:
        settings = {"COURSEBID_OTLP_URL": seen.url, "OTEL_BSP_SCHEDULE_DELAY": "600000"}
        with Stack(settings=settings) as stack, Campus(stack) as campus:
            stack.wait_for_solver(print)
            auction = campus.start([course("Ornithology")], ["ada"])
            auction.submit("ada", bid("Ornithology", 7))
            auction.decide()
            auction.student("ada", "GET", "/standing?code=hush")
            logs = {name: stack.folder.log(name).read_text() for name in SERVICES}
        private = ["Ornithology", "hush", campus.id("ada"), campus.token("ada")]
        return SimpleNamespace(**vars(seen), auction=auction.id, logs=logs, private=private)


def span(traced, service, name):
    return next(s for s in traced.spans if (s.service, s.name) == (service, name))


def test_one_trace_leads_from_the_close_of_a_round_to_its_standings(traced):
    by_id = {s.id: s for s in traced.spans}
    path = [span(traced, "bidding", "process WinnersCommitted")]
    while path[0].parent:
        path.insert(0, by_id[path[0].parent])
    assert [f"{s.service}: {s.name}" for s in path] == [
        "auctioneer: POST /v1/auctions/{id}/rounds/{n}/close",
        "auctioneer: send RoundClosed",
        "bidding: process RoundClosed",
        "bidding: send SubmissionsSealed",
        "auctioneer: process SubmissionsSealed",
        "auctioneer: send SnapshotReady",
        "solver: process SnapshotReady",
        "solver: send WinnersProposed",
        "admin: process WinnersProposed",
        "admin: send WinnersCommitted",
        "bidding: process WinnersCommitted",
    ]
    assert len({s.trace for s in path}) == 1
    about = {(s.attributes["coursebid.auction"], s.attributes["coursebid.round"]) for s in path[1:]}
    assert about == {(traced.auction, 1)}


def test_a_log_line_names_its_trace(traced):
    assert span(traced, "solver", "process SnapshotReady").trace in traced.logs["solver"]


@pytest.mark.parametrize("service", SERVICES)
def test_each_line_of_a_log_is_one_json_object(traced, service):
    entries = [json.loads(line) for line in traced.logs[service].split("\n")[:-1]]
    assert {entry["service"] for entry in entries} == {service}
    assert all({"timestamp", "level", "event"} <= entry.keys() for entry in entries)


def test_spans_hold_no_bid_student_token_or_query(traced):
    assert span(traced, "bidding", "GET /v1/auctions/{id}/standing")
    sent = b"".join(traced.raw)
    assert [text for text in traced.private if text.encode() in sent] == []


def test_probes_leave_no_spans(traced):
    assert [s.name for s in traced.spans if "readyz" in s.name] == []


def test_without_a_collector_the_tracing_library_is_not_even_loaded():
    program = """
import sys
import coursebid_shared.service
from coursebid_shared.events.rounds import PointsWithdrawn
from coursebid_shared.telemetry import traces
with traces.exporting("admin", None):
    assert traces.sending(PointsWithdrawn(auction="a")) is None
assert "opentelemetry.sdk.trace" not in sys.modules"""
    subprocess.run([sys.executable, "-c", program], check=True)
