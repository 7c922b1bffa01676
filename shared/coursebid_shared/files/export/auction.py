"""An auction as the tables that the reader takes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from coursebid_shared.files.cells.ids import written
from coursebid_shared.files.export.writing import Cell, Table
from coursebid_shared.files.tables.header import USES
from coursebid_shared.files.tables.layouts import LAYOUTS
from coursebid_shared.files.tables.limits import is_plain_resource
from coursebid_shared.model import Auction, Course, Section, Setup, Student

Row = Mapping[str, Cell]


def auction_tables(setup: Setup) -> list[Table]:
    """Leaves out optional tables and columns that would be empty."""
    courses = setup.courses
    sections = [{"course": _id(c.id), **_teaching(s)} for c in courses for s in c.extra_sections]
    tables = [_table("courses", map(_course, courses))]
    if isinstance(setup, Auction):
        tables.append(_table("students", map(_student, setup.students)))
        tables.append(_table("bids", _bids(setup.students)))
    optional = [
        Table("limits", ("limit", "value"), list(_limits(setup))),
        _table("sections", sections),
        _table("programmes", _programmes(setup)),
        Table("settings", ("setting", "value"), list(_settings(setup))),
    ]
    return [*tables, *(table for table in optional if table.rows)]


def _table(name: str, records: Iterable[Row]) -> Table:
    layout, rows = LAYOUTS[name], list(records)
    filled = {
        column: None for row in rows for column, cell in row.items() if cell not in ("", None)
    }
    columns = [c for c in layout.columns.values if c in filled or c in layout.required]
    columns += [column for column in filled if column.startswith(USES)]
    return Table(name, columns, [[row.get(column) for column in columns] for row in rows])


def _id(name: str | None) -> str | None:
    return name and written(name, in_list=False)


def _ids(names: Iterable[str]) -> str:
    return " + ".join(map(written, names))


def _teaching(taught: Course | Section) -> Row:
    return {
        "seats": taught.seats,
        "instructor": _id(taught.instructor),
        "load": None if taught.load == 1 else taught.load,
        **{f"{USES}{_id(name)}": used for name, used in taught.uses.items()},
    }


def _course(course: Course) -> Row:
    choices = [" or ".join(map(written, choice)) for choice in course.prerequisites]
    if len(choices) > 1:
        choices = [f"({choice})" if " or " in choice else choice for choice in choices]
    return {
        "id": _id(course.id),
        "title": course.title,
        "status": course.status,
        "min_enrolment": course.min_enrolment or None,
        "meets": " + ".join(course.meets),
        "prerequisites": " and ".join(choices),
        "area": _id(course.area),
        **_teaching(course),
    }


def _student(student: Student) -> Row:
    return {
        **{field: getattr(student, field) for field in ("points", "max_courses", "name", "email")},
        **{f: _id(getattr(student, f)) for f in ("id", "programme", "cohort", "ticket")},
        "passed": _ids(student.passed),
        "held": _ids(student.held),
    }


def _bids(students: Sequence[Student]) -> Iterator[Row]:
    for student in students:
        for bid in student.bids:
            yield {
                "student": _id(student.id),
                "courses": _ids(bid.courses),
                "points": bid.points,
                "group": _id(bid.group),
            }


def _limits(setup: Setup) -> Iterator[tuple[str, Cell]]:
    limits = setup.limits
    if limits.max_offered is not None:
        yield "max_offered", limits.max_offered
    for name, most in limits.resources.items():
        yield name if is_plain_resource(name) and name == _id(name) else f"{USES}{_id(name)}", most
    for name, area in limits.areas.items():
        if area.at_least or area.at_most is None:
            yield f"at_least:{_id(name)}", area.at_least
        if area.at_most is not None:
            yield f"at_most:{_id(name)}", area.at_most
    for name, most in limits.teaching_load.items():
        yield f"teaching_load:{_id(name)}", most
    for kind, lists in (
        ("not_together", limits.not_together),
        ("together", limits.together),
        ("antirequisites", setup.antirequisites),
    ):
        yield from ((kind, _ids(names)) for names in lists if names)


def _programmes(setup: Setup) -> Iterator[Row]:
    for programme in setup.programmes:
        about = {"programme": _id(programme.id), "title": programme.title}
        for each in programme.requirements:
            wanted = {"requirement": each.name, "courses": _ids(each.courses)}
            yield {**about, **wanted, "choose": each.choose}
        if not programme.requirements:
            yield about


def _settings(setup: Setup) -> Iterator[tuple[str, Cell]]:
    fields = {"name", "rounds", "pricing", "approval", "seed"}
    yield from setup.model_dump(include=fields, exclude_defaults=True).items()
    for name, value in setup.schedule.model_dump(exclude_defaults=True).items():
        yield name, int(value) if isinstance(value, float) and value.is_integer() else value
