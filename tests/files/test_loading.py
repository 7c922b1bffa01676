"""JSON files, paths, and the examples."""

import json
from pathlib import Path

import pytest

from coursebid_admin.checker import check
from coursebid_admin.feasibility import require_feasible
from coursebid_shared.errors import BadInput
from coursebid_shared.files import disk, load, preview, preview_roster
from coursebid_shared.files.bounds import MAX_JSON_DEPTH
from coursebid_shared.files.json_text import parse_json
from coursebid_solver.solving import solve
from tests.files.samples import content, files, problems, read

EXAMPLES = Path(__file__).parents[2] / "examples"
SMALL = '{"name": "Café [{\\"", "courses": [{"id": "a", "seats": 1}], "students": []}'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_json_reads_in_any_encoding_and_under_any_name(encoding):
    assert content(preview({"upload": SMALL.encode(encoding)}))[0].name == 'Café [{"'


def test_names_that_differ_only_in_how_accents_are_stored_are_explained():
    courses = [{"id": "a", "seats": 1, "instructor": "Zoe\u0308"}]
    document = {"courses": courses, "limits": {"teaching_load": {"Zoë": 1}}}
    (problem,) = problems(preview({"a.json": json.dumps(document).encode()}))
    assert "accents look the same" in problem

    courses.append({"id": "b", "seats": 1, "instructor": "Zoë"})
    (warning,) = preview({"a.json": json.dumps(document).encode()}).warnings
    assert "accents are stored differently" in warning


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SMALL.replace("1}", '1, "seats": 2}'), '"seats" of "a" is given twice'),
        (SMALL.replace("1}", "NaN}"), 'courses[0].seats (of "a"): must be a whole number'),
        (SMALL.replace("1}", "9" * 5000 + "}"), "thousands of digits"),
        (SMALL.replace('"seats": 1', '"seats": 1, "titel": ""'), 'Did you mean "title"'),
        (SMALL.replace("[]", "[],"), "comma after the last item"),
        (SMALL[:-1], "line 1, column 75: this is not valid JSON: the text ends too early"),
        ("[" * 100_000, "nested more than"),
        ("[]", "must hold one object"),
        ('{"format": "coursebid-result/1"}', "is a result"),
        ("", "is empty"),
    ],
    ids=lambda text: text[-25:],
)
def test_faulty_json_is_refused_with_the_file_and_the_cause(text, cause):
    (problem,) = problems(preview({"a.json": text.encode()}))
    assert problem.startswith("a.json")
    assert cause in problem


def test_brackets_in_text_do_not_count_as_nesting():
    document = ["[" * 100, "\\", '"{' * 100]
    for _ in range(MAX_JSON_DEPTH - 1):
        document = [document]
    assert parse_json(json.dumps(document).encode(), "a") == document
    with pytest.raises(BadInput, match="nested"):
        parse_json(json.dumps([document]).encode(), "a")


def test_a_roster_is_read_from_json_with_or_without_a_set_up():
    students = [{"id": "007", "points": 5, "max_courses": 1}]
    for document in ({"students": students}, json.loads(SMALL) | {"students": students}):
        assert preview_roster({"a.json": json.dumps(document).encode()}).roster[0].id == "007"


def test_a_folder_is_read_past_its_litter_and_warnings_are_passed_on(tmp_path):
    litter = {"._bids.csv": b"\0\5", "~$courses.xlsx": b"x", "result.json": b"{}"}
    for name, data in (files(notes="to do\n") | litter).items():
        (tmp_path / name).write_bytes(data)
    warnings = []
    auction = load(tmp_path, warnings.append)
    assert (auction.setup, auction.students) == content(read())
    assert [warning.partition(":")[0] for warning in warnings] == ["notes.csv"]


def test_solving_needs_the_bids(tmp_path):
    for name, data in files(bids=None).items():
        (tmp_path / name).write_bytes(data)
    with pytest.raises(BadInput, match="no table of bids"):
        load(tmp_path)


def test_a_missing_file_is_named_with_the_nearest_one():
    with pytest.raises(BadInput, match=r'no such file or folder. Did you mean "seminars.json"'):
        load(EXAMPLES / "seminar.json")


def test_an_endless_file_is_refused_at_the_size_limit(monkeypatch):
    monkeypatch.setattr(disk, "MAX_BYTES", 2**21)
    with pytest.raises(BadInput, match="larger than 2 MB"):
        load("/dev/zero")


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.json")), ids=lambda path: path.name)
def test_an_example_reads_without_warnings_and_can_start(path):
    auction = load(path, warn=pytest.fail)
    require_feasible(auction.setup)
    assert auction.students


def test_the_example_tables_hold_the_same_auction_as_the_json_file():
    assert load(EXAMPLES / "computing") == load(EXAMPLES / "computing.json")


@pytest.mark.parametrize(
    ("name", "points", "offered"),
    [("case-study", 8, ["c1", "c2", "c4", "c5"]), ("seminars", 180, ["FILM", "MAPS", "WRI"])],
)
def test_a_small_example_has_the_answer_worked_out_by_hand(name, points, offered):
    auction = load(EXAMPLES / f"{name}.json")
    result = solve(auction)
    assert (result.points, sorted(result.offered), check(auction, result)) == (points, offered, [])
