import io
import zipfile
from datetime import UTC, date, datetime, time

import pytest
from openpyxl import Workbook

from coursebid_shared.files import preview
from coursebid_shared.files.bounds import MAX_UNPACKED_BYTES, MAX_WORKBOOK_TAGS
from tests.files.samples import content, problems


def workbook(**sheets):
    book = Workbook()
    for name, rows in ({"Courses": [["id", "seats"], ["a", 1], ["b", 1]]} | sheets).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def saved(book):
    packed = io.BytesIO()
    book.save(packed)
    return packed.getvalue()


def read(book):
    return preview({"auction.xlsx": book if isinstance(book, bytes) else saved(book)})


def repacked(book, change):
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(saved(book))) as before,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as after,
    ):
        for name in before.namelist():
            part = before.read(name)
            after.writestr(name, change(part) if name.endswith("sheet2.xml") else part)
    return packed.getvalue()


def test_cells_read_as_their_author_sees_them():
    book = workbook(
        Courses=[
            ["id", "seats", "day", "start", "end", "uses:labs", "load"],
            [101, 40.0, "Mon", time(13), time(14, 15), 0.1 + 0.2, 1.125],
        ],
        Students=[["id", "points", "max_courses"], [7, 1000, 2], [7, "1,000", 2]],
        Settings=[
            ["setting", "value"],
            ["ends", datetime.fromisoformat("2027-05-03 17:00")],
            ["time zone", "UTC+2"],
        ],
    )
    book["Students"]["A2"].number_format = "000"
    setup, students = content(read(book))
    (course,) = setup.courses
    assert (course.id, course.seats, course.meets) == ("101", 40, ["Mon 13:00-14:15"])
    assert (str(course.uses["labs"]), str(course.load)) == ("0.3", "1.125")
    assert [student.id for student in students] == ["007", "7"]
    assert setup.schedule.ends_at == datetime(2027, 5, 3, 15, tzinfo=UTC)


def test_a_cell_merged_down_speaks_for_each_row():
    book = workbook(Courses=[["id", "seats", "status"], ["a", 1, "must offer"], ["b", 1], ["c", 1]])
    book["Courses"].merge_cells("C2:C3")
    statuses = [course.status for course in content(read(book))[0].courses]
    assert statuses == ["must_offer", "must_offer", "negotiable"]


def test_a_formula_reads_as_its_value_and_is_refused_without_one():
    book = workbook(Courses=[["id", "seats", "min_enrolment"], ["a", 40, "=B2/4"]])
    assert "never calculated" in problems(read(book))[0]
    calculated = repacked(book, lambda xml: xml.replace(b"<v />", b"<v>10</v>"))
    assert content(read(calculated))[0].courses[0].min_enrolment == 10


def test_an_id_that_became_a_date_is_refused():
    (problem,) = problems(read(workbook(Courses=[["id", "seats"], [date(2027, 3, 1), 5]])))
    assert problem.startswith('auction.xlsx, sheet "Courses", row 2, id: the spreadsheet made')


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda xml: xml + b" " * MAX_UNPACKED_BYTES, "unpacks to more than"),
        (lambda xml: xml.replace(b"</row>", b"<c/>" * MAX_WORKBOOK_TAGS + b"</row>", 1), "tags"),
        (lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml, "entities"),
        (lambda xml: xml.replace(b'"B3"', b'"XFD3"'), "columns"),
        (lambda xml: xml[:-40], "not a sound xlsx"),
    ],
)
def test_a_workbook_past_a_limit_or_damaged_is_refused(change, cause):
    (problem,) = problems(read(repacked(workbook(), change)))
    assert cause in problem
