"""The tables of students and of their bids."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from coursebid_shared.files.cells.ids import identifier
from coursebid_shared.files.cells.numbers import whole_number
from coursebid_shared.files.findings import Findings
from coursebid_shared.files.tables.catalogue import Catalogue
from coursebid_shared.files.tables.choice import Table
from coursebid_shared.files.tables.register import Register
from coursebid_shared.files.tables.rows import Row, rows_of
from coursebid_shared.model import Bid, Student


def read_students(
    tables: Mapping[str, Table], catalogue: Catalogue, found: Findings
) -> list[Student]:
    ids = Register("student", tables["students"])
    read = [_student(row, ids, catalogue) for row in rows_of(tables["students"], found)]
    bids = _bids(rows_of(tables.get("bids"), found), ids, catalogue)
    return [
        student.model_copy(update={"bids": bids[student.id]}) if student.id in bids else student
        for student in filter(None, read)
    ]


def _student(row: Row, ids: Register, catalogue: Catalogue) -> Student | None:
    fields = {
        "id": ids.add(row),
        "points": row.require("points", whole_number),
        "max_courses": row.require("max_courses", whole_number),
        "passed": row.get("passed", catalogue.names_in),
        "name": row.text("name") or f"{row.text('given_name')} {row.text('family_name')}".strip(),
        "email": row.get("email", str),
        **{column: row.get(column, identifier) for column in ("programme", "cohort", "ticket")},
    }
    held = catalogue.courses_in(row, "held", required=False)
    if len(set(held)) < len(held):
        row.refuse("held", "a course is held twice.")
    return row.record(Student, {**fields, "held": held})


def _bids(rows: Iterable[Row], students: Register, catalogue: Catalogue) -> dict[str, list[Bid]]:
    bids = defaultdict(list)
    for row in rows:
        if (student := row.require("student", identifier)) is not None:
            students.check([student], row, "student")
        fields = {
            "courses": catalogue.courses_in(row, "courses"),
            "points": row.require("points", whole_number),
            "group": row.get("group", identifier),
        }
        if (bid := row.record(Bid, fields)) and student:
            bids[student].append(bid)
    return bids
