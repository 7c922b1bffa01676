"""The enrolments as a OneRoster 1.1 CSV package, for a learning platform or student system."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from datetime import date

from coursebid_shared.errors import BadInput
from coursebid_shared.files.export.enrolments import running_courses, seats_taken
from coursebid_shared.files.export.writing import Cell, Table, to_zip
from coursebid_shared.model import Auction, Course, Result, Student

# Every file starts with sourcedId, status and dateLastModified; a bulk file leaves the two empty.
_COLUMNS = {
    "academicSessions": "title type startDate endDate parentSourcedId schoolYear",
    "classes": "title grades courseSourcedId classCode classType location schoolSourcedId "
    "termSourcedIds subjects subjectCodes periods",
    "courses": "schoolYearSourcedId title courseCode grades orgSourcedId subjects subjectCodes",
    "enrollments": "classSourcedId schoolSourcedId userSourcedId role primary beginDate endDate",
    "orgs": "name type identifier parentSourcedId",
    "users": "enabledUser orgSourcedIds role username userIds givenName familyName middleName "
    "identifier email sms phone agentSourcedIds grades password",
}
_ABSENT = "categories classResources courseResources demographics lineItems resources results"

Entry = Mapping[str, Cell]


def oneroster_zip(
    auction: Auction, result: Result, *, school: str, starts: date, ends: date
) -> bytes:
    """One class for each running course, in a term from `starts` to `ends`."""
    if ends <= starts:
        raise BadInput(f"The term must end after it starts, and {ends} is not after {starts}.")
    org, term = _sourced_id("org", school), _sourced_id("term", school, str(starts), str(ends))
    courses, seats = running_courses(auction, result), list(seats_taken(auction, result))
    enrolled = {student for student, _ in seats}
    session = {"title": auction.name or f"{starts} to {ends}", "type": "term"}
    dates: Entry = {"startDate": starts, "endDate": ends, "schoolYear": ends.year}
    entries: dict[str, Iterable[Entry]] = {
        "academicSessions": [{"sourcedId": term, **session, **dates}],
        "classes": (_class(course, org, term) for course in courses),
        "courses": (_course(course, org) for course in courses),
        "enrollments": (_enrollment(student, course, org, term) for student, course in seats),
        "orgs": [{"sourcedId": org, "name": school, "type": "school"}],
        "users": (_user(student, org) for student in auction.students if student.id in enrolled),
    }
    tables = [_manifest(), *(_table(name, rows) for name, rows in entries.items())]
    return to_zip(tables, byte_order_mark=False)


def _sourced_id(kind: str, *parts: str) -> str:
    """The same in every export, so that importing again updates and does not duplicate."""
    return f"{kind}-{hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:24]}"


def _manifest() -> Table:
    modes = dict.fromkeys(_COLUMNS, "bulk") | dict.fromkeys(_ABSENT.split(), "absent")
    rows = [
        ("manifest.version", "1.0"),
        ("oneroster.version", "1.1"),
        *((f"file.{name}", mode) for name, mode in sorted(modes.items())),
        ("source.systemName", "coursebid"),
    ]
    return Table("manifest", ("propertyName", "value"), rows)


def _table(name: str, entries: Iterable[Entry]) -> Table:
    columns = ["sourcedId", "status", "dateLastModified", *_COLUMNS[name].split()]
    return Table(name, columns, [[entry.get(column) for column in columns] for entry in entries])


def _course(course: Course, org: str) -> Entry:
    return {
        "sourcedId": _sourced_id("course", org, course.id),
        "title": course.title or course.id,
        "courseCode": course.id,
        "orgSourcedId": org,
    }


def _class(course: Course, org: str, term: str) -> Entry:
    return {
        "sourcedId": _sourced_id("class", term, course.id),
        "title": course.title or course.id,
        "courseSourcedId": _sourced_id("course", org, course.id),
        "classCode": course.id,
        "classType": "scheduled",
        "schoolSourcedId": org,
        "termSourcedIds": term,
    }


def _user(student: Student, org: str) -> Entry:
    """Both names are required, so the one name that we hold is split, or given twice."""
    name = student.name.strip() or student.id
    family, comma, given = name.partition(",")
    if not comma:
        given, _, family = name.rpartition(" ")
    return {
        "sourcedId": student.id,
        "enabledUser": "true",
        "orgSourcedIds": org,
        "role": "student",
        "username": student.email or student.id,
        "givenName": given.strip() or name,
        "familyName": family.strip() or name,
        "identifier": student.id,
        "email": student.email,
    }


def _enrollment(student: str, course: str, org: str, term: str) -> Entry:
    return {
        "sourcedId": _sourced_id("enrollment", term, course, student),
        "classSourcedId": _sourced_id("class", term, course),
        "schoolSourcedId": org,
        "userSourcedId": student,
        "role": "student",
    }
