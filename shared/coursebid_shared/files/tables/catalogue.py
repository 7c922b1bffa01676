"""The tables of courses and of their extra sections."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import Any

from coursebid_shared.errors import FieldPath
from coursebid_shared.files.cells.ids import identifier, identifiers
from coursebid_shared.files.cells.meeting_times import meeting_times
from coursebid_shared.files.cells.numbers import whole_number
from coursebid_shared.files.cells.prerequisites import prerequisites
from coursebid_shared.files.cells.words import Keywords, means_nothing
from coursebid_shared.files.findings import Findings
from coursebid_shared.files.tables.choice import Table
from coursebid_shared.files.tables.register import Register
from coursebid_shared.files.tables.rows import Row, rows_of
from coursebid_shared.model import Course, Section, Setup

STATUS = Keywords(
    {
        "negotiable": "optional,elective,may offer,may run",
        "must_offer": "must,must run,must be offered,mandatory,compulsory,required,core",
        "must_not_offer": "must not,must not run,must not be offered,mustn't offer,do not offer,"
        "don't offer,not offered,cancelled,canceled,withdrawn",
    }
)


class Catalogue:
    def __init__(
        self,
        tables: Mapping[str, Table],
        limited: Collection[str],
        places: dict[FieldPath, str],
        found: Findings,
        standing: Setup | None,
    ) -> None:
        kept = standing.courses if standing and "courses" not in tables else []
        self.ids = Register("course", tables.get("courses"), [course.id for course in kept])
        rows = list(rows_of(tables.get("courses"), found, limited))
        names = [self.ids.add(row) for row in rows]
        sections = self._sections(list(rows_of(tables.get("sections"), found, limited)))

        self.antirequisites: list[list[str]] = []
        self._places = places
        self._pairs: set[frozenset[str]] = set()
        courses = {course.id: course for course in kept}
        for old in kept if "sections" in tables else ():
            courses[old.id] = old.model_copy(update={"extra_sections": sections[old.id]})
        for name, row in zip(names, rows, strict=True):
            course = self._course(name, row, sections.get(name, []))
            if name is not None:
                # A stand-in keeps one bad cell from making every mention of the course a fault.
                courses.setdefault(name, course or Course.model_construct(id=name, seats=0))
        self.courses = list(courses.values())

    def names_in(self, text: str) -> list[str]:
        return identifiers(text, self.ids.rows)

    def courses_in(self, row: Row, column: str, required: bool = True) -> list[str]:
        """A list of courses that must all be in the catalogue."""
        names = (row.require if required else row.get)(column, self.names_in) or []
        self.ids.check(names, row, column)
        return names

    def add_antirequisites(self, names: list[str], place: str) -> None:
        self._places["antirequisites", len(self.antirequisites)] = place
        self.antirequisites.append(names)

    def _course(self, name: str | None, row: Row, sections: list[Section]) -> Course | None:
        # Each is an antirequisite of this course, and not of the others in the cell.
        for other in row.get("antirequisites", self.names_in) or []:
            if name is not None and (pair := frozenset((name, other))) not in self._pairs:
                self._pairs.add(pair)
                self.add_antirequisites([name, other], row.place("antirequisites"))
        fields = {
            "id": name,
            "title": row.text("title"),
            "status": row.get("status", STATUS),
            "min_enrolment": row.get("min_enrolment", whole_number),
            "prerequisites": row.get("prerequisites", lambda t: prerequisites(t, self.ids.rows)),
            "meets": _meets(row),
            "area": row.get("area", identifier),
            "extra_sections": sections,
        }
        return row.record(Course, fields | _teaching(row))

    def _sections(self, rows: list[Row]) -> dict[str | None, list[Section]]:
        sections: dict[str | None, list[Section]] = defaultdict(list)
        for row in rows:
            if name := row.require("course", identifier):
                self.ids.check([name], row, "course")
            if (section := row.record(Section, _teaching(row))) and name:
                sections[name].append(section)
        return sections


def _teaching(row: Row) -> dict[str, Any]:
    return {
        "seats": row.require("seats", whole_number),
        "uses": row.uses(),
        "instructor": row.get("instructor", identifier),
        "load": row.get("load", row.amount),
    }


def _meets(row: Row) -> list[str] | None:
    """Joins the days and times that a timetable keeps in columns of their own."""
    cells = map(row.text, ("days", "meets", "starts", "ends"))
    days, meets, starts, ends = ("" if means_nothing(cell) else cell for cell in cells)
    span = f"{starts} - {ends}" if starts or ends else ""
    return row.parse("meets", " ".join(filter(None, (days, meets, span))), meeting_times)
