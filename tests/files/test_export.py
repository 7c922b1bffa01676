import csv
import io
import random
import zipfile
from datetime import date

import openpyxl
import pytest

from coursebid_shared.errors import BadInput
from coursebid_shared.files import preview
from coursebid_shared.files.export import (
    Table,
    auction_tables,
    enrolments_table,
    offering_table,
    oneroster_zip,
    template_tables,
    to_csv,
    to_xlsx,
    to_zip,
)
from coursebid_shared.model import Auction, Course, Limits, Setup, Student
from tests.checker.auctions import auction, bid, course, result, student
from tests.files.samples import content

FORMULAS = ["=1+1", "+1", "-1+2", "@SUM(A1)", " =1", "\t=1", "\r=1", "＝1"]
AWKWARD_IDS = [
    *("007", "7", "C++", "A and B", "or", "Law, Ethics", "(x)", 'say "hi"', " padded ", "none"),
    *("-", "=1+1", "'=1", "#N/A", "Total", "1.5E+10", "CS201 MA102", "é", "שלום", "000"),
    *("max_offered", "at_most:x", "seats", "a;b", "x:y", "<b>", "'t Hooft"),
]


def full_auction(rng):
    """Uses every field, with ids that mean something else in a cell."""
    a, b, outside, s, t, group, area, teacher, resource, degree = rng.sample(AWKWARD_IDS, 10)
    teaching = {"uses": {resource: 1.125}, "instructor": teacher, "load": 0.5}
    details = {"title": '=T, "x"', "status": "must_offer", "min_enrolment": 2, "area": area}
    details |= {"meets": ["Mon 01:00-24:00"], "prerequisites": [[outside, b], [b]]}
    person = {"name": "Zoë", "email": "z@example.org", "programme": degree, "cohort": area}
    person |= {"ticket": group, "passed": [outside, b], "held": [b]}
    requirements = [{"name": "Core", "courses": [a, outside], "choose": 1}]
    return auction(
        [course(a, 3, extra_sections=[{"seats": 2, **teaching}], **teaching, **details), course(b)],
        [student(s, {"courses": [a, b], "points": 10**12, "group": group}, **person), student(t)],
        {
            "max_offered": 0,
            "resources": {resource: 12_000},
            "not_together": [[a, b]],
            "together": [[b, a]],
            "areas": {area: {"at_least": 1, "at_most": 2}},
            "teaching_load": {teacher: 2.5},
        },
        name="Autumn",
        antirequisites=[[a, b, outside]],
        programmes=[{"id": degree, "title": "BSc", "requirements": requirements}, {"id": "bare"}],
        schedule={"round_seconds": 90, "solve_seconds": 0.5, "ends_at": "2027-05-03T17:00+02:00"},
        rounds="binding",
        pricing="clearing",
        approval="final",
        seed=2**63 - 1,
    )


def test_the_round_trip_covers_every_field():
    given = full_auction(random.Random(0))
    records = {Auction: given, Course: given.courses[0], Student: given.students[0]}
    for model, record in (records | {Limits: given.limits}).items():
        assert record.model_fields_set >= set(model.model_fields) - {"format"}


@pytest.mark.parametrize(
    ("name", "write", "times"), [("a.zip", to_zip, 200), ("a.xlsx", to_xlsx, 20)]
)
def test_an_auction_survives_the_trip_through_tables(name, write, times):
    rng = random.Random(4)
    for _ in range(times):
        given = full_auction(rng)
        previewed = preview({name: write(auction_tables(given))})
        assert content(previewed) == (given.setup, given.students)


def test_a_set_up_is_written_without_students():
    assert [table.name for table in auction_tables(Setup(courses=[]))] == ["courses"]


def test_the_templates_read_without_a_warning():
    tables = template_tables()
    for files in ({"t.xlsx": to_xlsx(tables)}, {f"{t.name}.csv": to_csv(t) for t in tables}):
        previewed = preview(files)
        assert (previewed.problems, previewed.warnings) == ([], [])
        assert previewed.roster[0].id == "0001"


def rows_of(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def test_no_csv_cell_starts_a_formula_and_numbers_stay_numbers():
    header, row = rows_of(to_csv(Table("t", FORMULAS, [[*FORMULAS, -5, "007", None]])))
    assert header == [f"'{text}" for text in FORMULAS]
    assert row == [*header, "-5", "007", ""]


def test_text_in_a_workbook_stays_text():
    data = to_xlsx([Table("a/b", ["=h"], [["=1+1", "007", "#N/A", "bell\x07", 5]])])
    header, row = openpyxl.load_workbook(io.BytesIO(data))["a_b"].rows
    assert [(cell.value, cell.data_type) for cell in (header[0], *row)] == [
        *((text, "s") for text in ("=h", "=1+1", "007", "#N/A", "bell\ufffd")),
        (5, "n"),
    ]


DONE = auction(
    [course("a", title="Art", extra_sections=[{"seats": 4}]), course("b"), course("c")],
    [
        student("007", bid("a b"), name="Ada M Example", email="ada@example.org"),
        student("8", held=["a"]),
        student("9", bid("b")),
    ],
)
WON = result(DONE, [("007", 0)])


def test_the_offering_counts_held_seats_and_open_sections():
    assert [row[:6] for row in offering_table(DONE, WON).rows] == [
        ("a", "Art", "negotiable", 2, 5, 2),
        ("b", "", "negotiable", 1, 1, 1),
    ]


def test_enrolments_hold_won_and_held_seats():
    seats = [(row[0], row[3]) for row in enrolments_table(DONE, WON).rows]
    assert seats == [("007", "a"), ("007", "b"), ("8", "a")]


def test_a_oneroster_package_matches_its_manifest_and_its_references_hold():
    term = {"starts": date(2027, 9, 1), "ends": date(2028, 1, 31)}
    with zipfile.ZipFile(io.BytesIO(oneroster_zip(DONE, WON, school="U", **term))) as package:
        texts = {name[:-4]: package.read(name).decode() for name in package.namelist()}
    tables = {name: list(csv.DictReader(text.splitlines())) for name, text in texts.items()}
    bulk = {row["propertyName"] for row in tables.pop("manifest") if row["value"] == "bulk"}
    assert bulk == {f"file.{name}" for name in tables}

    def values(table, column="sourcedId"):
        return {row[column] for row in tables[table]}

    assert len(values("enrollments")) == 3
    assert values("enrollments", "userSourcedId") == values("users") == {"007", "8"}
    assert values("enrollments", "classSourcedId") == values("classes")
    assert values("classes", "courseSourcedId") == values("courses")
    assert values("classes", "termSourcedIds") == values("academicSessions")
    assert values("classes", "schoolSourcedId") == values("orgs")
    assert (tables["users"][0]["givenName"], tables["users"][0]["familyName"]) == (
        "Ada M",
        "Example",
    )


def test_a_term_ends_after_it_starts():
    with pytest.raises(BadInput, match="end after it starts"):
        oneroster_zip(DONE, WON, school="U", starts=date(2027, 9, 1), ends=date(2027, 9, 1))
