"""What people type reads as they mean it, or is refused with the cause."""

from datetime import UTC, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest

from coursebid_shared.files.cells import dates
from coursebid_shared.files.cells.ids import identifiers
from coursebid_shared.files.cells.meeting_times import meeting_times
from coursebid_shared.files.cells.numbers import amount, whole_number
from coursebid_shared.files.cells.prerequisites import prerequisites

OSLO = ZoneInfo("Europe/Oslo")


@pytest.mark.parametrize(
    "text", ["1000", "1,000", "1 000", "1'000", "1000.0", "1000,0", "1,000.00", "1e3", "１０００"]
)
def test_a_whole_number_in_its_usual_spellings(text):
    assert whole_number(text) == 1000


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("$12,500.50", "12500.5"),
        ("12.500,50 €", "12500.5"),
        ("1.250.000", "1250000"),
        ("1,50,000", "150000"),
        ("0,125", "0.125"),
        ("1.125", "1.125"),
        ("1,5", "1.5"),
    ],
)
def test_an_amount_in_either_convention(text, value):
    assert amount(text) == Decimal(value)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("A+B", ["A", "B"]),
        ("A, B; C and D", ["A", "B", "C", "D"]),
        ("CS201 MA102", ["CS201", "MA102"]),
        ("CS 201", ["CS 201"]),
        ("C++ + Law, Ethics", ["C++", "Law, Ethics"]),
        ('"A + B" + C', ["A + B", "C"]),
    ],
)
def test_a_list_splits_except_inside_a_known_or_quoted_id(text, names):
    assert identifiers(text, {"C++", "Law, Ethics"}) == names


@pytest.mark.parametrize(
    ("text", "choices"),
    [
        ("CS201 and (MA101 or MA102)", [["CS201"], ["MA101", "MA102"]]),
        ("CS 201 AND(A|B)", [["CS 201"], ["A", "B"]]),
        ("A, B, and C", [["A"], ["B"], ["C"]]),
        ("A + B", [["A"], ["B"]]),
        ("(A and B) or C", [["A", "C"], ["B", "C"]]),
        ("OR101 or AND-2", [["OR101", "AND-2"]]),
    ],
)
def test_prerequisites_become_lists_of_choices(text, choices):
    assert prerequisites(text) == choices


@pytest.mark.parametrize(
    "text",
    [
        "Tue 13:00-14:15 + Thu 13:00-14:15",
        "Tue Thu 01:00 PM - 02:15 PM",
        "TR 1-2:15pm",
        "TuTh 1:00 p.m.–2:15",
        "T/Th 1300-1415",
        "Tuesdays and Thursdays from 13.00 to 14.15",
        "13h00-14h15 Tues., Thurs.",
        "TTH 13:00:00-14:15:00",
    ],
)
def test_meeting_times_as_timetables_print_them(text):
    assert meeting_times(text) == ["Tue 13:00-14:15", "Thu 13:00-14:15"]


@pytest.mark.parametrize(
    ("text", "meetings"),
    [
        ("F 11:30-12:45 PM", ["Fri 11:30-12:45"]),
        ("Sat 12am-12pm", ["Sat 00:00-12:00"]),
        ("Mon 9-10, 14-15", ["Mon 09:00-10:00", "Mon 14:00-15:00"]),
        ("M-W-F 9-10", [f"{day} 09:00-10:00" for day in ("Mon", "Wed", "Fri")]),
        ("Mon-Thu 9-10", [f"{day} 09:00-10:00" for day in ("Mon", "Tue", "Wed", "Thu")]),
        ("TBA", []),
    ],
)
def test_noon_ranges_of_days_and_unscheduled_courses(text, meetings):
    assert meeting_times(text) == meetings


@pytest.mark.parametrize(
    "text",
    [
        "2027-05-31 17:00",
        "2027-05-31T15:00:00Z",
        "31/05/2027 17:00",
        "5/31/2027 5:00 PM",
        "31.05.2027 17:00",
        "Monday, 31 May 2027 at 5pm",
        "May 31st, 2027 18:00 GMT+3",
        "31-May-2027 15:00 UTC",
        "2027年5月31日 17:00",
    ],
)
def test_a_date_in_its_usual_spellings(text):
    assert dates.moment(text, OSLO) == datetime(2027, 5, 31, 15, tzinfo=UTC)


@pytest.mark.parametrize("text", ["2027-05-03", "3 May 2027", "03.05.2027", "2027/5/3"])
def test_a_date_without_a_time_lasts_to_the_end_of_its_day(text):
    assert dates.moment(text, OSLO) == datetime(2027, 5, 3, 23, 59, 59, tzinfo=OSLO)


def in_oslo(text):
    return dates.moment(text, OSLO)


@pytest.mark.parametrize(
    ("parser", "text", "cause"),
    [
        (whole_number, "1.000", "may mean 1000 or 1"),
        (whole_number, "40.5", "whole number"),
        (whole_number, "30, 40", "whole number"),
        (whole_number, "NaN", "whole number"),
        (amount, "12.500", "may mean 12500 or 12.5"),
        (lambda text: amount(text, decimal_comma=True), "1,125", "may mean 1125 or 1.125"),
        (identifiers, "A or B", "offers a choice"),
        (prerequisites, "A and B or C", "brackets"),
        (prerequisites, "A, B or C", "brackets"),
        (prerequisites, "(A or B", "bracket open"),
        (prerequisites, "A and", "lacks a course"),
        (prerequisites, "(" * 5000, "deep"),
        (prerequisites, " or ".join(["(A and B)"] * 50), "multiplied out"),
        (meeting_times, "Mon 1:00-2:15", "add PM"),
        (meeting_times, "Tue-Thu 9-10", "include Wed"),
        (meeting_times, "S 9-10", "not clearly a day"),
        (meeting_times, "Mon 9-10 Room 12", "not clearly a day"),
        (meeting_times, "Mon 9-10, Wed", "day without a time"),
        (meeting_times, "9:00-10:00", "time without a day"),
        (meeting_times, "Mon 11:00-10:00", "end after it starts"),
        (meeting_times, "Mon-Fri " * 1000 + "9-10 " * 2000, "more than 100"),
        (in_oslo, "03/05/2027 17:00", "in doubt"),
        (in_oslo, "31 May 17:00", "in doubt"),
        (in_oslo, "31/05/27", "four digits"),
        (in_oslo, "2027-13-05 10:00", "not a date"),
        (in_oslo, "2027-05-31 17:00 CST", "time zone"),
        (in_oslo, "2027-10-31 02:30", "clocks change"),
        (lambda text: dates.moment(text, None), "2027-05-31 17:00", "no time zone"),
        (dates.time_zone, "Europe/Olso", 'Did you mean "Europe/Oslo"'),
        (lambda text: dates.seconds(text, unit_needed=True), "2", "length of time"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_what_is_in_doubt_is_refused_with_the_cause(parser, text, cause):
    with pytest.raises(ValueError, match=cause):
        parser(text)
