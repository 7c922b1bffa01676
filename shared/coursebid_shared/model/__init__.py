"""The records of an auction. They do no I/O."""

from coursebid_shared.model.auction import Auction, Setup
from coursebid_shared.model.course import Course, Section, Status
from coursebid_shared.model.explanation import CourseOutcome, Explanation, Loss
from coursebid_shared.model.fields import Record
from coursebid_shared.model.limits import AreaLimit, Limits
from coursebid_shared.model.meetings import Meeting
from coursebid_shared.model.parsing import parse
from coursebid_shared.model.programme import Programme, Requirement
from coursebid_shared.model.result import Ineligible, Offering, Progress, Result, Violation, Winner
from coursebid_shared.model.schedule import Schedule
from coursebid_shared.model.student import Bid, RosterEntry, Student

__all__ = [
    "AreaLimit",
    "Auction",
    "Bid",
    "Course",
    "CourseOutcome",
    "Explanation",
    "Ineligible",
    "Limits",
    "Loss",
    "Meeting",
    "Offering",
    "Programme",
    "Progress",
    "Record",
    "Requirement",
    "Result",
    "RosterEntry",
    "Schedule",
    "Section",
    "Setup",
    "Status",
    "Student",
    "Violation",
    "Winner",
    "parse",
]
