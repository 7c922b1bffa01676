"""Each trouble raises its own alert and no other. A series has one value a minute."""

import shutil
import subprocess

import pytest
import yaml

from tests.operation.alerts import FILE, RULES

PUT = 'method="PUT", route="/v1/auctions/{id}/submission"'
UP = {f'up{{job="coursebid-{name}"}}': "1x30" for name in ("admin", "auctioneer", "bidding")}
SOLVER_UP = 'up{job="coursebid-solver"}'
HEALTHY = {
    **UP,
    SOLVER_UP: "1x10 0 1x19",
    "coursebid_database_up": "1x30",
    "coursebid_nats_connected": "1x10 0 0 1x18",
    'coursebid_submissions_total{outcome="refused"}': "0+9x30",
    'coursebid_submissions_total{outcome="failed"}': "0x30",
    f'coursebid_http_request_seconds_bucket{{{PUT}, le="0.5"}}': "0+995x30",
    f'coursebid_http_request_seconds_bucket{{{PUT}, le="1.0"}}': "0+1000x30",
    f'coursebid_http_request_seconds_bucket{{{PUT}, le="+Inf"}}': "0+1000x30",
    'coursebid_http_requests_total{status="422"}': "1+5x30",
    "coursebid_outbox_lag_seconds": "0x10 70 0x19",
    "coursebid_events_set_aside": "0x30",
    'coursebid_round_closes_at_seconds{auction="a"}': "300x4 stale",
    'coursebid_round_state{auction="a", round="1", state="solving"}': "_x5 1x9 stale",
    'coursebid_round_state{auction="b", round="1", state="awaiting_approval"}': "1x30",
    'coursebid_solves_total{outcome="failed"}': "0x30",
    "coursebid_solve_gap_ratio_count": "0x10 1x19",
    'coursebid_solve_gap_ratio_bucket{le="0.05"}': "0x10 1x19",
}
TROUBLES = [
    ("ServiceDown", SOLVER_UP, "1x10 0x19"),
    ("ServiceDown", SOLVER_UP, "1x10 stale"),
    ("DatabaseUnreachable", "coursebid_database_up", "1x10 0x19"),
    ("NatsUnreachable", "coursebid_nats_connected", "1x10 0x19"),
    ("SubmissionsFailing", 'coursebid_submissions_total{outcome="failed"}', "0x10 1x19"),
    ("SubmissionsSlow", f'coursebid_http_request_seconds_bucket{{{PUT}, le="0.5"}}', "0+950x30"),
    ("RequestsFailing", 'coursebid_http_requests_total{status="500"}', "_x10 1x19"),
    ("OutboxLagging", "coursebid_outbox_lag_seconds", "0+60x30"),
    ("EventSetAside", "coursebid_events_set_aside", "0x10 1x19"),
    ("RoundOverdue", 'coursebid_round_closes_at_seconds{auction="a"}', "300x30"),
    ("RoundStuck", 'coursebid_round_state{auction="a", round="1", state="solving"}', "1x30"),
    ("RoundNeedsAttention", 'coursebid_round_state{state="needs_attention"}', "_x10 1x19"),
    ("SolveFailed", 'coursebid_solves_total{outcome="failed"}', "0x10 1x19"),
    ("SolveGapWide", 'coursebid_solve_gap_ratio_bucket{le="0.05"}', "0x30"),
]


def case(changes, *alerts):
    fired = 'group by (alertname) (last_over_time(ALERTS{alertstate="firing"}[1h]))'
    samples = [{"labels": f'{{alertname="Coursebid{name}"}}', "value": 1} for name in alerts]
    return {
        "name": " ".join(alerts) or "healthy",
        "interval": "1m",
        "input_series": [{"series": s, "values": v} for s, v in (HEALTHY | changes).items()],
        "promql_expr_test": [{"expr": fired, "eval_time": "29m", "exp_samples": samples}],
    }


def test_every_alert_has_a_trouble_to_try_it_with():
    assert {f"Coursebid{name}" for name, _, _ in TROUBLES} == RULES.keys()


def test_prometheus_raises_each_alert_in_its_trouble_and_none_in_health(tmp_path):
    if not (tool := shutil.which("promtool")):
        pytest.skip("promtool is not installed")
    cases = [case({}), *(case({series: values}, name) for name, series, values in TROUBLES)]
    (file := tmp_path / "cases.yaml").write_text(
        yaml.dump({"rule_files": [str(FILE)], "tests": cases})
    )
    subprocess.run([tool, "test", "rules", file], check=True)
