import json
import subprocess
import sys

import pytest

from tests.checker.auctions import auction, bid, course, result, student

AUCTION = auction([course("a")], [student("s", bid("a", 5)), student("t", bid("a", 3))])


@pytest.fixture
def verify(tmp_path):
    def run(claimed, *flags, given=AUCTION):
        (tmp_path / "auction.json").write_text(given.model_dump_json())
        (tmp_path / "result.json").write_text(json.dumps(claimed))
        command = [sys.executable, "-m", "coursebid", "verify", "auction.json", "result.json"]
        return subprocess.run([*command, *flags], cwd=tmp_path, capture_output=True, text=True)

    return run


def test_a_valid_result_exits_0_even_with_fields_that_others_added(verify):
    done = verify(result(AUCTION, [("s", 0)]).model_dump() | {"final": True}, "--json")
    assert (done.returncode, json.loads(done.stdout)) == (0, {"valid": True, "violations": []})


def test_a_broken_rule_exits_1_and_the_result_cannot_steer_the_terminal(verify):
    done = verify(result(AUCTION, [("s", 0), ("t", 0)], offered=["a", "\x1b[2J"]).model_dump())
    assert done.returncode == 1
    assert "Rule 6: a has 2 students for 1 seat." in done.stdout
    assert "\x1b" not in done.stdout


def test_a_malformed_result_exits_2_and_names_the_field(verify):
    done = verify({"status": "optimal", "points": 0, "bound": 0, "offered": []})
    assert (done.returncode, done.stderr) == (2, "result.json, winners: is required.\n")


def test_an_impossible_set_up_exits_3(verify):
    given = auction([course("a", status="must_offer")], limits={"max_offered": 0})
    done = verify(result(given, []).model_dump(), given=given)
    assert done.returncode == 3
    assert "max_offered is 0" in done.stderr
