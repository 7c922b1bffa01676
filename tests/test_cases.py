"""The reference cases, through the real command. They stand beside the project, if at all."""

import csv
import json
import subprocess
import sys
from pathlib import Path

import pytest

CASES = Path(__file__).parents[2] / "shared" / "cases"
EXPECTED = CASES / "expected.csv"
ROWS = list(csv.DictReader(EXPECTED.read_text("utf-8").splitlines())) if EXPECTED.exists() else []


def coursebid(*arguments):
    command = [sys.executable, "-m", "coursebid", *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=300)


@pytest.mark.skipif(not ROWS, reason="there is no ../shared/cases")
@pytest.mark.parametrize("case", ROWS, ids=[row["file"] for row in ROWS])
def test_a_reference_case_gives_its_expected_answer(case, tmp_path):
    solved = coursebid("solve", CASES / case["file"], "--json")
    assert solved.returncode == int(case["exit"]), solved.stderr
    assert "Traceback" not in solved.stderr
    if solved.returncode:
        assert case["message_names"] in solved.stderr
        assert solved.stdout == ""
        return
    result = json.loads(solved.stdout)
    assert (result["status"], result["points"]) == ("optimal", int(case["points"]))
    (tmp_path / "result.json").write_text(solved.stdout, "utf-8")
    verified = coursebid("verify", CASES / case["file"], tmp_path / "result.json")
    assert verified.returncode == 0, verified.stdout
