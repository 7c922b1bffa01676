"""Tables as people save them read like the clean ones, or get a message that names the cause."""

from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from coursebid_shared.files import preview, preview_roster
from coursebid_shared.files.bounds import MAX_PROBLEMS
from coursebid_shared.model import Bid
from tests.files.samples import CLEAN, content, files, problems, read

COURSES, STUDENTS, BIDS, LIMITS = CLEAN.values()

SAVINGS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16 with tabs": lambda text: text.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "windows code page": lambda text: text.encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r").encode("mac_roman"),
    "semicolons": lambda text: "sep=;\r\n" + text.replace(",", ";").replace("\n", "\r\n"),
    "stray spaces": lambda text: text.replace(",", " ,\xa0"),
    "quoted and padded": lambda text: '"' + text.replace(",", '" ,"').replace("\n", '"\n"') + '"',
    "empty rows and columns": lambda text: text.replace("\n", ",,\n\n , ,\n"),
    "title above": lambda text: "Autumn, draft 3\nRows:,2\n\n" + text,
    "decomposed accents": lambda text: text.replace("é", "e\u0301"),
    "capital headings": lambda text: text.replace(top := text.split("\n")[0], top.upper()),
    "protected zeros": lambda text: text.replace("007", '="007"'),
}


def test_the_clean_tables_give_their_records():
    setup, students = content(read())
    assert [(c.id, c.seats, c.uses["budget"]) for c in setup.courses] == [
        ("CS301", 40, 12000),
        ("CS302", 25, 9000),
    ]
    assert (setup.limits.max_offered, setup.limits.resources) == (5, {"budget": 150000})
    assert [(s.id, s.passed) for s in students] == [("007", ["CS201", "MA102"]), ("7", [])]
    assert students[0].bids[0] == Bid(courses=["CS301", "CS302"], points=400, group="x")
    assert read().warnings == []


@pytest.mark.parametrize("way", SAVINGS)
def test_the_way_of_saving_changes_nothing(way):
    saved = {name: SAVINGS[way](text) for name, text in CLEAN.items()}
    assert content(read(**saved)) == content(read())


def test_a_registrars_export_reads_like_the_clean_table():
    export = (
        "Course Code,Course Name,Status,Capacity (max),Minimum Enrollment,Days,Start Time,End Time,"
        "Pre-requisites,Budget,Room\n"
        'CS301,Databases,Must offer,40.0,8,TR,1:00 PM,2:15 PM,CS201,"$12,000",B12\n'
        "CS302,Café Society,Elective,25,-,TBA,,,None,9000,\n"
        "Total,,,65,,,,,,21000,\n"
    )
    previewed = preview(files(courses=None) | {"export (3).CSV": export.encode()})
    assert content(previewed) == content(read())
    assert previewed.warnings == [
        'export (3).CSV: the column "Room" is not used.',
        "export (3).CSV, row 4: is a row of totals, and is left out.",
    ]


@pytest.mark.parametrize(
    ("encoding", "title"),
    [
        ("cp850", "Jürgen Müller"),
        ("cp1250", "Jiří Dvořák"),
        ("cp1251", "Базы данных"),
        ("cp1253", "Βάσεις Δεδομένων"),
        ("cp1254", "Ayşe Yılmaz Çağla Doğan"),
        ("cp1255", "מבוא למדעי המחשב ומערכות הפעלה"),
        ("cp1256", "قواعد البيانات"),
        ("cp932", "機械学習とデータベース"),
        ("cp949", "데이터베이스와 기계 학습 및 운영 체제"),
        ("gbk", "数据库与机器学习"),
    ],
)
def test_a_legacy_code_page_is_read_and_the_guess_is_shown(encoding, title):
    previewed = read(courses=COURSES.replace("Café Society", title).encode(encoding))
    assert content(previewed)[0].courses[1].title == title
    assert any(word in previewed.warnings[0] for word in title.split() if not word.isascii())


WESTERN = (
    "Zoë|Søren|Müller|STRAßE|Núñez|João|Åsa|Hélène|Niccolò|O’Néill|McÉvoy|Guðrún|Þór|Põldmäe|Miloš"
    "|Žižek|Tomáš|Col·legi|Intro – 1|Art—History|“Quoted”|Java™|5°C|£500|1º ano|¿Qué?"
    "|A\xa0\xa0\xa0B"
)


@pytest.mark.parametrize("title", WESTERN.split("|"))
def test_one_accent_or_sign_from_excel_on_windows_is_enough(title):
    previewed = read(courses=COURSES.replace("Café Society", title).encode("cp1252"))
    assert content(previewed)[0].courses[1].title.split() == title.split()


@pytest.mark.parametrize(
    ("encoding", "title"),
    [("cp1254", "Yılmaz"), ("cp1250", "Michał"), ("cp1250", "Kamiński"), ("mac_roman", "Søren")],
)
def test_one_word_of_another_code_page_is_not_taken_for_western(encoding, title):
    previewed = read(courses=COURSES.replace("Café Society", title).encode(encoding))
    if previewed.problems:
        assert f'"{title}"' in previewed.problems[0].cause
    else:
        assert previewed.setup.courses[1].title == title


def test_all_problems_are_named_by_file_and_row_and_none_twice():
    previewed = read(
        courses="id,seats,status\nCS301,many,so\n\nCS302,-1,\nCS302,5,\n",
        students="id,points,max_courses\n007,10.5,4\n,1,1\n",
        bids="student,courses,points\n7,CS-301,1\n007,CS301,#REF!\n",
        limits="limit,value\nmax_offered,-2\n",
    )
    assert (previewed.setup, previewed.students) == (None, None)
    assert problems(previewed) == [
        'courses.csv, row 2, status: must be negotiable, must_offer or must_not_offer, not "so".',
        'courses.csv, row 2, seats: must be a whole number, not "many".',
        "courses.csv, row 4, seats: must be 0 or more, not -1.",
        'courses.csv, row 5, id: the course "CS302" is listed twice, first in row 4. '
        "Keep one, or give each its own id.",
        "limits.csv, row 2: must be 0 or more, not -2.",
        'students.csv, row 2, points: must be a whole number, not "10.5".',
        "students.csv, row 3, id: must not be empty.",
        'bids.csv, row 2, student: there is no student "7". Did you mean "007"? '
        "A spreadsheet drops leading zeros from numbers.",
        'bids.csv, row 2, courses: there is no course "CS-301". Did you mean "CS301"?',
        "bids.csv, row 3, points: holds the spreadsheet error #REF!.",
    ]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"courses": COURSES.replace("min_enrolment", "min_enrolmnt")}, 'mean "min_enrolment"'),
        ({"courses": COURSES.replace("seats", "chairs")}, 'no column "seats"'),
        ({"courses": COURSES.replace("title", "Seats")}, 'all mean "seats"'),
        ({"courses": COURSES.replace("Databases", '"Databases')}, "row 2: a cell starts with"),
        ({"courses": COURSES.encode() + b"CS9,Zo\xeb,,1\n"}, "line 4: a character here"),
        ({"courses": "id,seats,title\nCS301,1,한국\nCS302,1,".encode("cp949")}, "in doubt"),
        ({"courses": b"\xd0\xcf\x11\xe0\xa1\xb1"}, "Save it as xlsx"),
        ({"courses": ""}, "courses.csv: is empty"),
        ({"courses": None}, "no table of courses"),
        ({"students": None}, "no table of students"),
        ({"students": STUDENTS + "1.23457E+11,1,1\n"}, "shortened"),
        ({"students": "8,1,1\n" + STUDENTS}, "above the header"),
        ({"bids": BIDS + "7,CS301,1,000\n"}, "comma in 1,000"),
        ({"bids": BIDS + "7,CS301,1,200,\n"}, "comma in 1,200"),
        ({"bids": BIDS + "7,CS301,5,x,CS302\n"}, "beyond the last heading"),
        ({"limits": LIMITS + "max_offerd,3\n"}, 'mean "max_offered"'),
        ({"limits": "limit,value\nbudgte,3\n"}, 'mean "budget"'),
        ({"limits": LIMITS + "budget,3\n"}, "first in row 3"),
        ({"limits": LIMITS + "together,CS301 + CS9\n"}, 'row 4, value: there is no course "CS9"'),
        ({"limits": LIMITS + "pricing,\n"}, "table of settings"),
        ({"limits": LIMITS + "antirequisites,A + B\tC\n"}, "limits.csv, row 4: must not hold"),
        ({"sections": "course,seats\nCS301,0\n"}, "row 2, seats: must be 1 or more"),
        ({"programmes": "programme,courses,choose\nP,A + B,3\n"}, "row 2, choose: asks for 3"),
        ({"settings": "setting,value\nround length,0 days\n"}, "row 2, value: must be more"),
    ],
)
def test_one_fault_gives_one_problem_that_names_its_cause(changes, cause):
    (problem,) = problems(read(**changes))
    assert cause in problem


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"students": STUDENTS + "8,1,1,cs 201\n"}, '"CS201" and "cs 201" count as different'),
        ({"bids": BIDS + "007,CS301,1,X\n"}, 'different groups of student "007"'),
        ({"courses": COURSES.replace("CS201", "Consent")}, "nobody has passed it"),
        ({"limits": LIMITS + "halls,3\n"}, 'No course has "halls"'),
        ({"limits": "limit,value\nbudget,\n"}, "does not bind"),
        ({"programmes": "programme,courses\nCS,A\ncs.,B\n"}, "different programmes"),
        ({"notes": "to do\ncall the dean\n"}, "notes.csv: is not used"),
        ({"old courses": COURSES}, "the courses are in courses.csv"),
    ],
)
def test_a_likely_slip_is_read_with_a_warning(changes, warning):
    previewed = read(**changes)
    assert problems(previewed) == []
    assert warning in previewed.warnings[0]


def test_antirequisites_in_a_cell_do_not_exclude_each_other():
    setup, _ = content(read(courses="id,seats,antirequisites\nCS301,1,X + CS302\nCS302,1,CS301\n"))
    assert setup.antirequisites == [["CS301", "X"], ["CS301", "CS302"]]


def test_settings_take_words_and_the_callers_time_zone():
    settings = "Setting,Value\nRound length,2 hours\nDeadline,31 May 2027 5pm\nPricing,Clearing\n"
    setup, _ = content(preview(files(settings=settings), zone=ZoneInfo("Europe/Oslo")))
    assert (setup.pricing, setup.schedule.round_seconds) == ("clearing", 7200)
    assert setup.schedule.ends_at == datetime(2027, 5, 31, 15, tzinfo=UTC)


def test_a_set_up_and_a_roster_can_each_be_read_alone():
    assert content(read(students=None, bids=None)) == (read().setup, None)
    assert preview_roster({"people.txt": STUDENTS.encode()}).roster == read().roster
    assert [(s.table, s.rows) for s in preview_roster(files()).sources] == [("students", 2)]


def test_reading_stops_at_the_stated_number_of_problems():
    found = problems(read(bids="student,courses,points\n" + "x,y,z\n" * MAX_PROBLEMS))
    assert len(found) == MAX_PROBLEMS + 1
    assert "Reading stopped" in found[-1]


def test_a_message_cannot_steer_the_terminal():
    (problem,) = problems(read(bids=BIDS + "7,CS301,\x1b[2J,\n"))
    assert r'"\x1b[2J"' in problem
