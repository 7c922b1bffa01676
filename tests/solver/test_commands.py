"""`coursebid solve --trace --tree` and `coursebid generate`."""

import json
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import coursebid
from coursebid.generating import FAMILIES
from coursebid.main import main
from coursebid_solver.plain.tracing import MOST_STEPS

ROOT = Path(__file__).parents[2]
CASE_STUDY = ROOT / "examples" / "case-study.json"
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def run(monkeypatch, capsys):
    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["coursebid", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code, *capsys.readouterr()

    return command


def tree_nodes(path):
    return ElementTree.parse(path).findall(f"{SVG}g/{SVG}g")


def test_the_trace_of_the_case_study_is_the_one_worked_by_hand(run):
    status, out, _ = run("solve", CASE_STUDY, "--trace")
    lines = [" ".join(line.split()) for line in out.splitlines()]
    assert status == 0
    assert lines[1] == "Step Depth Bid In or out Seats left Points Bound Best so far Then"
    assert lines[3:8] == [
        "1 0 (start) 1 2 2 1 1 0 13 0 branch",
        "2 1 sa1: c1 + c2 for 4 in 0 1 2 1 1 4 11 4 branch",
        "3 2 sa3: c4 + c5 for 4 in 0 1 2 0 0 8 8 8 no bid left",
        "4 2 sa3: c4 + c5 for 4 out 0 1 2 1 1 4 8 8 pruned",
        "5 1 sa1: c1 + c2 for 4 out 1 2 2 1 1 0 7 8 pruned",
    ]
    assert "The plain search finished in 5 steps." in lines
    assert lines[-1] == "8 points, proven optimal (gap 0%)."


def test_with_json_the_trace_goes_to_standard_error(run, tmp_path):
    _, out, err = run("solve", CASE_STUDY, "--json", "--trace", "--tree", tmp_path / "tree.svg")
    assert json.loads(out)["points"] == 8
    assert "Best so far" in err


def test_the_tree_tells_included_excluded_and_pruned_bids_apart(run, tmp_path):
    run("solve", CASE_STUDY, "--tree", path := tmp_path / "tree.svg")
    nodes = tree_nodes(path)
    kinds = ["start", "included", "included", "excluded pruned", "excluded pruned"]
    assert [node.get("class") for node in nodes] == kinds
    assert len({node.find(f"{SVG}rect").get("fill") for node in nodes}) == 3
    assert path.read_text() == (ROOT / "docs" / "images" / "case-study-tree.svg").read_text()


def test_on_a_large_auction_both_stop_and_say_so(run, tmp_path):
    auction, tree = tmp_path / "auction.json", tmp_path / "tree.svg"
    run("generate", "--students", 40, "--courses", 12, "--out", auction)
    status, out, _ = run("solve", auction, "--trace", "--tree", tree)
    notice = f"Stopped after the first {MOST_STEPS} steps"
    assert (status, notice in out, notice in tree.read_text()) == (0, True, True)
    assert len({node.get("transform") for node in tree_nodes(tree)}) == MOST_STEPS


def test_ids_stay_text_in_the_table_and_the_tree(run, tmp_path):
    name = "<script>[b]&\u202e"
    auction, tree = tmp_path / "auction.json", tmp_path / "tree.svg"
    auction.write_text(CASE_STUDY.read_text().replace('"sa1"', json.dumps(name)))
    _, out, _ = run("solve", auction, "--trace", "--tree", tree)
    shown = "<script>[b]&\\u202e: c1 + c2 for 4"
    assert shown in out
    assert shown in tree_nodes(tree)[1].find(f"{SVG}title").text


@pytest.mark.parametrize(
    ("name", "cause"), [("tree.json", "must end in .svg"), ("no/tree.svg", "cannot be written")]
)
def test_a_bad_place_for_the_tree_is_named(run, tmp_path, name, cause):
    status, _, err = run("solve", CASE_STUDY, "--tree", tmp_path / name)
    assert (status, name in err, cause in err) == (2, True, True)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(("students", "courses"), [(1, 1), (30, 24)])
def test_each_family_gives_a_sound_auction_that_the_seed_fixes(
    run, tmp_path, family, students, courses
):
    size = "--students", students, "--courses", courses
    first, again, other = (run("generate", family, *size, "--seed", n)[1] for n in (1, 1, 2))
    assert first == again
    assert json.loads(first)["students"] != json.loads(other)["students"]
    (path := tmp_path / "auction.json").write_text(first)
    auction = coursebid.load(path)
    assert (len(auction.students), len(auction.courses)) == (students, courses)
    assert coursebid.solve(auction, time_limit=0).ineligible == []


def test_an_unknown_family_gets_a_suggestion(run):
    status, _, err = run("generate", "tigth")
    assert (status, err) == (2, 'There is no family "tigth". Did you mean "tight"?\n')
