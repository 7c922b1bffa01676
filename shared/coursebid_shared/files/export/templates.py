"""Tables to start from, with a few rows that show how each column is written."""

from coursebid_shared.files.export.writing import Table


def template_tables() -> list[Table]:
    """Together they make a valid set-up and roster. Students place their own bids."""
    return [_COURSES, _STUDENTS, _LIMITS, _SECTIONS, _PROGRAMMES, _SETTINGS]


# fmt: off
_COURSES = Table(
    "courses",
    ("id", "title", "status", "seats", "min_enrolment", "meets",
     "prerequisites", "antirequisites", "area", "instructor", "uses:budget"),
    [
        ("CS301", "Databases", "must offer", 60, None, "Mon Wed 10:00-11:15",
         "CS201", "IS310", "Data", "Lecturer A", 14000),
        ("CS310", "Machine Learning", "negotiable", 30, 10, "Tue Thu 13:00-14:15",
         "CS201 and (MA201 or ST201)", None, "Data", "Lecturer A", 18000),
        ("CS330", "Compilers", "negotiable", 25, 8, "Mon 14:00-15:30 + Fri 09:00-10:30",
         None, None, "Theory", "Lecturer B", 12000),
        ("CS352", "Computer Music", "must not offer", 15, None, None,
         None, None, None, None, 9000),
    ],
)
# fmt: on
_STUDENTS = Table(
    "students",
    ("id", "points", "max_courses", "passed", "name", "email", "programme", "cohort"),
    [
        ("0001", 1000, 4, "CS201 + MA201", "Example One", "one@example.org", "CS", "Year 3"),
        ("0002", 1000, 3, "CS201 + ST201", "Example Two", "two@example.org", "CS", "Year 4"),
    ],
)
_LIMITS = Table(
    "limits",
    ("limit", "value"),
    [
        ("max_offered", 3),
        ("budget", 45000),
        ("not_together", "CS330 + CS352"),
        ("at_most:Data", 2),
        ("teaching_load:Lecturer A", 2),
    ],
)
_SECTIONS = Table("sections", ("course", "seats", "instructor", "uses:budget"), [])
_PROGRAMMES = Table("programmes", ("programme", "title", "requirement", "courses", "choose"), [])
_SETTINGS = Table(
    "settings",
    ("setting", "value"),
    [
        ("name", "Electives"),
        ("round length", "1 day"),
        ("ends at", None),
        ("time zone", None),
        ("rounds", "provisional"),
        ("pricing", "pay bid"),
        ("approval", "final"),
    ],
)
