import json
import sys

import pytest

from coursebid.main import main
from coursebid_solver.solving import solve
from tests.what_if.test_answer import CASE


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    path = tmp_path / "auction.json"
    path.write_text(CASE.model_dump_json())

    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["coursebid", "what-if", str(path), *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code, *capsys.readouterr()

    return command


def test_json_output_holds_the_answer_alone(run):
    status, out, _ = run("--more", "budget=6", "--more-seats", "AI=1", "--json")
    change = json.loads(out)["change"]
    assert (status, change["added"], change["points"]) == (0, ["LAW"], 29)


def test_a_new_limit_replaces_the_old(run):
    _, out, _ = run("--limit", "budget=100", "--limit", "max_offered=1")
    assert "AI would not run" in out
    assert "Resources used: budget -10, labs -1." in out


def test_with_no_change_each_idle_course_is_tried(run):
    _, out, _ = run()
    assert "LAW Law\n  Costs 6 of budget.\n  2 students would take it.\n  LAW would run; AI" in out
    assert "This cannot work." in out


def test_a_given_result_is_the_baseline_only_if_it_is_valid(run, tmp_path):
    path, result = tmp_path / "result.json", solve(CASE)
    path.write_text(result.model_copy(update={"status": "feasible", "bound": 35}).model_dump_json())
    assert "estimate" in run("--force-in", "LAW", "--result", path)[1]
    path.write_text(result.model_copy(update={"offered": []}).model_dump_json())
    status, _, error = run("--force-in", "LAW", "--result", path)
    assert (status, "not a valid result" in error) == (2, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--more", "budget"], "takes a name and a number"),
        (["--more", "budget=lots"], 'more.budget: must be a number, not "lots"'),
        (["--more", "budget=1", "--more", "budget=2"], "twice"),
        (["--more-seats", "AI=-1"], "must be 0 or more"),
        (["--force-out", "LAWS"], 'Did you mean "LAW"?'),
        (["--time-limit", "nan"], "above 0"),
    ],
)
def test_a_bad_question_exits_with_2_and_its_cause(run, arguments, message):
    status, out, error = run(*arguments)
    assert (status, out) == (2, "")
    assert message in error
