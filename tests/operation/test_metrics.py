"""What /metrics says on a real stack while an auction runs."""

import re
from datetime import datetime

import promql_parser
import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.campus import Campus, bid, course, eventually, ok
from tests.operation.alerts import RULES
from tests.operation.manual import names_under

SERVICES = ("admin", "auctioneer", "bidding", "solver")
DEADLINE = "round_closes_at_seconds"


def families(campus, service):
    port = campus.stack.processes[service].port
    text = campus.http.get(f"http://127.0.0.1:{port}/metrics").text
    return list(text_string_to_metric_families(text))


def samples(campus, service):
    return [sample for family in families(campus, service) for sample in family.samples]


def value(campus, service, name, **labels):
    return sum(
        sample.value
        for sample in samples(campus, service)
        if sample.name == f"coursebid_{name}" and labels.items() <= sample.labels.items()
    )


@pytest.fixture(scope="module")
def midway(stack):
    """A campus whose auction has had one round."""
    with Campus(stack) as campus:
        auction = campus.start([course("c")], ["a"])
        auction.submit("a", bid("c", 1))
        auction.decide()
        eventually(lambda: value(campus, "auctioneer", DEADLINE, auction=auction.id))
        yield campus
        ok(auction.admin("POST", "/cancel"))


def test_submissions_are_counted_by_what_became_of_them(campus):
    def counts():
        outcomes = ("accepted", "refused", "closed", "failed")
        return [value(campus, "bidding", "submissions_total", outcome=each) for each in outcomes]

    def put(points):
        body = {"bids": [bid("c", points)]}
        return auction.student("a", "PUT", "/submission", json=body).status_code

    auction, before = campus.start([course("c")], ["a"]), counts()
    assert [put(1), put(2), put(3), put(4), put(101), put(102), put(103)] == [200] * 4 + [422] * 3
    ok(auction.admin("POST", "/cancel"))
    eventually(lambda: ok(auction.student("a", "GET"))["closed"])
    assert [put(1), put(1)] == [409, 409]
    with campus.without("postgres"):
        assert put(1) == 503
        eventually(lambda: value(campus, "bidding", "database_up") == 0)
    eventually(lambda: value(campus, "bidding", "database_up") == 1)
    assert [now - then for now, then in zip(counts(), before, strict=True)] == [4, 3, 2, 1]


def test_a_round_that_waits_for_nats_shows_in_the_gauges_and_is_then_solved(campus):
    def gauge(name, **labels):
        return value(campus, "auctioneer", name, **labels)

    def solves():
        names = ("solve_seconds_count", "solves_total")
        proved = value(campus, "solver", "solve_gap_ratio_bucket", le="0.0")
        return [proved, *(value(campus, "solver", name) for name in names)]

    auction = campus.start([course("c")], ["a"])
    auction.submit("a", bid("c", 1))
    deadline = eventually(lambda: gauge(DEADLINE, auction=auction.id))
    assert deadline == datetime.fromisoformat(auction.status()["closes_at"]).timestamp()
    before = solves()
    with campus.without("nats"):
        auction.close()
        eventually(lambda: gauge("round_state", auction=auction.id, round="1", state="solving"))
        eventually(lambda: gauge("outbox_lag_seconds") > 1 and gauge("outbox_events"))
        assert gauge("nats_connected") == gauge(DEADLINE, auction=auction.id) == 0
        waiting = ok(campus.admin("GET", "/v1/events/waiting", service="auctioneer"))["events"]
        assert any(e["kind"] == "RoundClosed" and "bidding" in e["awaiting"] for e in waiting)
    auction.result(1)
    assert all(now > then for now, then in zip(solves(), before, strict=True))
    ok(auction.admin("POST", "/cancel"))
    eventually(lambda: not gauge("round_state", auction=auction.id))
    eventually(lambda: gauge("nats_connected") and not gauge("outbox_lag_seconds"))


def test_a_caller_cannot_make_new_series(campus):
    campus.admin("BREW", "/v1/coffee")
    campus.admin("GET", "/v1/auctions/coffee")
    labels = [sample.labels for sample in samples(campus, "admin")]
    assert {"method": "GET", "route": "/v1/auctions/{id}", "status": "404"} in labels
    assert not re.search("coffee|BREW", str(labels))


@pytest.mark.parametrize("alert", sorted(RULES.keys() - {"CoursebidServiceDown"}))
def test_an_alert_reads_series_that_exist(midway, alert):
    real = [sample for service in SERVICES for sample in samples(midway, service)]
    selectors = []
    promql_parser.walk(
        promql_parser.parse(RULES[alert]["expr"]),
        lambda node: selectors.append(getattr(node, "vector_selector", node)),
    )
    selectors = [found for found in selectors if isinstance(found, promql_parser.VectorSelector)]
    assert selectors
    for selector in selectors:
        # These two take their values only in trouble.
        wanted = {m.name: m.value for m in selector.matchers.matchers}
        fixed = {name: text for name, text in wanted.items() if name not in ("state", "status")}
        assert any(
            wanted.keys() <= sample.labels.keys() and fixed.items() <= sample.labels.items()
            for sample in real
            if sample.name == selector.name
        ), selector


def test_the_manual_lists_every_metric(midway):
    real = {
        family.name + ("_total" if family.type == "counter" else "")
        for service in SERVICES
        for family in families(midway, service)
        if family.name.startswith("coursebid_") and not family.name.endswith("_created")
    }
    assert names_under("Metrics") == real
