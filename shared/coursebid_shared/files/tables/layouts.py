"""The tables, their columns, and the other names that people give them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from coursebid_shared.files.cells.words import Keywords

MOST_ROWS_ABOVE_HEADER = 25


@dataclass(frozen=True)
class Layout:
    name: str
    other_names: str
    required: tuple[str, ...]
    columns: Keywords
    has_resources: bool = False

    def column(self, heading: str) -> str | None:
        """A note in brackets, as in "Seats (max)", is passed over."""
        return self.columns.get(heading) or self.columns.get(heading.partition("(")[0])

    def columns_among(self, headings: Iterable[str]) -> set[str]:
        return {column for heading in headings if (column := self.column(heading))}


_COURSE = "course,course id,course code,code,course number,course no,module,module code"
_STUDENT = (
    "student,student id,student number,student no,student code,matriculation number,roll number"
)
_SEATS = (
    "capacity,cap,places,spaces,size,class size,number of seats,max seats,max students,"
    "max enrolment,max enrollment,maximum enrolment,maximum enrollment,enrollment cap,"
    "enrolment cap,enrollment capacity,enrolment capacity"
)
_TEACHING = {"instructor": "teacher,lecturer,professor,taught by", "load": "teaching load"}

_COURSES = {
    "id": _COURSE,
    "title": "name,course title,course name,module title,module name",
    "status": "offer status,offering status,course status",
    "seats": _SEATS,
    "min_enrolment": "min enrollment,minimum enrolment,minimum enrollment,min,minimum,"
    "min students,minimum students,min size,quorum",
    "meets": "meetings,meeting,meeting times,meeting time,times,time,schedule,timetable,when,"
    "days and times,days times,day time",
    "days": "day,meeting days,weekday,weekdays",
    "starts": "start,start time,begins,begin time",
    "ends": "end,end time,finish",
    "prerequisites": "prerequisite,prereqs,prereq,requires",
    "antirequisites": "antirequisite,antireqs,antireq,exclusions,excludes",
    "area": "subject area,track",
    **_TEACHING,
}
_STUDENTS = {
    "id": _STUDENT,
    "points": "bid points,bidding points,allotment,balance,budget,tokens",
    "max_courses": "maximum courses,course limit,max number of courses,max modules,course load",
    "passed": "passed courses,courses passed,completed,completed courses,courses completed",
    "name": "full name,student name",
    "given_name": "first name,forename",
    "family_name": "last name,surname",
    "email": "email address,mail",
    "programme": "program,degree,major",
    "cohort": "year,class year,intake",
    "ticket": "lottery ticket",
    "held": "held courses,held seats",
}
_BIDS = {
    "student": f"{_STUDENT},bidder",
    "courses": f"{_COURSE},bundle,course ids,course codes,modules",
    "points": "bid,bid points,points bid,amount,bid amount",
    "group": "either or,either or group,xor,xor group,bid group",
}
_LIMITS = {"limit": "rule,constraint,resource,name", "value": "amount,maximum,max"}
_SECTIONS = {"course": f"{_COURSE},id", "seats": _SEATS, **_TEACHING}
_PROGRAMMES = {
    "programme": "program,id,programme id,program id",
    "title": "name",
    "requirement": "requirement name",
    "courses": "course,modules",
    "choose": "how many,pick",
}
_SETTINGS = {"setting": "option,name,key", "value": ""}

LAYOUTS = {
    layout.name: layout
    for layout in (
        Layout(
            "courses", "course,catalogue,catalog,modules", ("id", "seats"), Keywords(_COURSES), True
        ),
        Layout("students", "student,roster", ("id", "points", "max_courses"), Keywords(_STUDENTS)),
        Layout("bids", "bid,submissions", ("student", "courses", "points"), Keywords(_BIDS)),
        Layout("limits", "limit,rules,constraints", ("limit", "value"), Keywords(_LIMITS)),
        Layout("sections", "extrasections", ("course", "seats"), Keywords(_SECTIONS), True),
        Layout(
            "programmes", "programs,requirements", ("programme", "courses"), Keywords(_PROGRAMMES)
        ),
        Layout("settings", "options", ("setting", "value"), Keywords(_SETTINGS)),
    )
}
TABLE_NAMES = Keywords({name: layout.other_names for name, layout in LAYOUTS.items()})


def table_named_by(name: str) -> str | None:
    """The last word that names a table counts, as in "2027 student bids (1)"."""
    words = re.findall(r"[^\W\d_]+", name)
    return next((table for word in reversed(words) if (table := TABLE_NAMES.get(word))), None)
