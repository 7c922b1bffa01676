import csv
import json
from uuid import uuid4

import pytest

import coursebid
from coursebid_shared.model import Result
from tests.campus import bid, course
from tests.commands.running import ROOT, run

REFERENCE = ROOT.parent / "shared"
EXPECTED = REFERENCE / "cases" / "expected.csv"
CASES = list(csv.DictReader(EXPECTED.read_text().splitlines())) if EXPECTED.exists() else []


def replay_on(stack, auction, folder):
    """Accounts outlive auctions, so the students get ids that this stack has not seen."""
    prefix = uuid4().hex[:6]
    students = [{**student, "id": prefix + student["id"]} for student in auction["students"]]
    path = folder / "auction.json"
    path.write_text(json.dumps({**auction, "students": students}))
    names = ("admin", "bidding", "auctioneer")
    urls = [f"--{name}-url={getattr(stack.addresses, name)}" for name in names]
    token = stack.addresses.admin_token
    return path, run("replay", path, "--json", *urls, COURSEBID_ADMIN_TOKEN=token)


def test_the_case_study_runs_on_a_throw_away_stack():
    done = run("replay", ROOT / "examples" / "case-study.json", "--json")
    result = json.loads(done.stdout)
    assert [winner["courses"] for winner in result["winners"]] == [["c1", "c2"], ["c4", "c5"]]
    assert (done.returncode, result["points"], result["status"]) == (0, 8, "optimal")


def test_a_replay_numbers_bids_as_the_file_does_and_breaks_ties_as_solve_does(stack, tmp_path):
    bids = [bid("barred", 9), bid("a", 5)]
    auction = {
        "courses": [course("a", 3), course("barred", prerequisites=[["p"]])],
        "students": [{"id": str(n), "points": 9, "max_courses": 2, "bids": bids} for n in range(9)],
    }
    path, done = replay_on(stack, auction, tmp_path)
    replayed, solved = (
        Result.model_validate_json(done.stdout),
        coursebid.solve(coursebid.load(path)),
    )
    assert replayed == solved
    assert (len(replayed.ineligible), {winner.bid for winner in replayed.winners}) == (9, {1})


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_each_reference_case_gives_its_answer_through_the_services(stack, tmp_path, case):
    auction = json.loads((EXPECTED.parent / case["file"]).read_text())
    _, done = replay_on(stack, auction, tmp_path)
    assert done.returncode == int(case["exit"]), done.stderr
    assert case["message_names"] in done.stderr
    if case["points"]:
        assert json.loads(done.stdout)["points"] == int(case["points"])


@pytest.mark.skipif(not CASES, reason="the reference auctions are not beside the checkout")
def test_real_preferences_replay_to_an_offering_that_verify_accepts(stack, tmp_path):
    auction = json.loads((REFERENCE / "auctions" / "umass-2024.json").read_text())
    path, done = replay_on(stack, auction, tmp_path)
    (tmp_path / "result.json").write_text(done.stdout)
    assert run("verify", path, tmp_path / "result.json").returncode == 0
    assert json.loads(done.stdout)["points"] == 552_172


def test_some_addresses_without_the_others_are_refused():
    done = run("replay", ROOT / "examples" / "case-study.json", "--admin-url=http://127.0.0.1:1")
    assert (done.returncode, "--bidding-url" in done.stderr) == (2, True)
