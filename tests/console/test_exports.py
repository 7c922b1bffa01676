import csv
import io
import zipfile

import openpyxl

from tests.campus import bid, course, eventually, ok

TERM = {"school": "École", "starts": "2027-09-01", "ends": "2027-12-20"}


def rows(response, *columns):
    assert response.is_success, response.text
    table = csv.DictReader(io.StringIO(response.content.decode("utf-8-sig")))
    return [tuple(row[column] for column in columns) for row in table]


def ledger(auction, length):
    """Waits for the copy to catch up."""
    columns = ("kind", "course", "round", "points", "balance")

    def look():
        found = rows(auction.admin("GET", "/exports/ledger"), *columns)
        return len(found) >= length and found

    return eventually(look)


def test_binding_rounds_add_up_and_a_cancelled_course_leaves_every_export(campus):
    auction = campus.start([course("a"), course("b"), course("c")], ["ann"], rounds="binding")
    auction.submit("ann", bid("a+b", 30))
    auction.decide()
    auction.submit("ann", bid("c", 20))
    auction.finish()
    assert rows(auction.admin("GET", "/exports/enrolments"), "course") == [("a",), ("b",), ("c",)]

    ok(auction.admin("POST", "/cancel-course", json={"course": "b"}))
    offering = rows(auction.admin("GET", "/exports/offering"), "course", "enrolled")
    assert offering == [("a", "1"), ("c", "1")]
    assert rows(auction.admin("GET", "/exports/enrolments"), "course") == [("a",), ("c",)]
    package = zipfile.ZipFile(
        io.BytesIO(auction.admin("GET", "/exports/oneroster", params=TERM).content)
    )
    assert len(package.read("enrollments.csv").splitlines()) == 1 + 2
    assert ledger(auction, 5) == [
        ("allotment", "", "", "100", "100"),
        ("charge", "a", "1", "-15", "85"),
        ("charge", "b", "1", "-15", "70"),
        ("charge", "c", "2", "-20", "50"),
        ("refund", "b", "", "15", "65"),
    ]
    assert campus.points("ann") == 65


def test_a_balance_counts_earlier_auctions(campus):
    for points in (30, 5):
        auction = campus.start([course("a")], ["ann"])
        auction.submit("ann", bid("a", points))
        auction.finish()
    assert ledger(auction, 1) == [("charge", "a", "2", "-5", "65")]
    whole = rows(campus.admin("GET", "/v1/exports/ledger"), "student", "balance")
    assert [left for student, left in whole if student == campus.id("ann")] == ["100", "70", "65"]


def test_an_export_runs_no_formula_and_its_name_says_when_it_is_provisional(campus):
    roster = {"ann": {"name": "@SUM(1)"}}
    auction = campus.start([course("a", title="=1+1")], roster, name='Été "27"\r\n/ מדעים')
    assert auction.admin("GET", "/exports/offering").status_code == 404
    auction.submit("ann", bid("a", 1))
    auction.decide()

    as_csv = auction.admin("GET", "/exports/enrolments")
    assert rows(as_csv, "name", "title") == [("'@SUM(1)", "'=1+1")]
    saved_as = as_csv.headers["Content-Disposition"]
    assert saved_as.startswith('attachment; filename="Ete-27-provisional-round-1-enrolments.csv"')
    for name in ("offering", "enrolments", "ledger"):
        content = auction.admin("GET", f"/exports/{name}", params={"format": "xlsx"}).content
        header, row = openpyxl.load_workbook(io.BytesIO(content))[name].rows
        assert "f" not in {cell.data_type for cell in (*header, *row)}
    backwards = {**TERM, "ends": "2027-01-01"}
    assert auction.admin("GET", "/exports/oneroster", params=backwards).status_code == 422


def test_a_downloaded_setup_uploads_again_without_a_change(campus):
    courses = [course("007", meets=["Mon 10:00-11:00"], uses={"budget": 0.5}), course("7")]
    limits = {"not_together": [["007", "7"]], "resources": {"budget": 2}}
    auction = campus.draft(courses, {"ann": {"passed": ["x"]}}, limits=limits, approval="final")
    workbook = auction.admin("GET", "/exports/setup").content
    preview = ok(auction.admin("POST", "/uploads/preview", files=[("files", ("a.xlsx", workbook))]))
    assert (preview["acceptable"], preview["changes"], preview["students"]) == (True, [], 1)
