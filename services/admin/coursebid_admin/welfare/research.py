"""Tables for research, under pseudonyms, as CSV and Parquet."""

import hmac
import io
import zipfile
from collections.abc import Iterator

from coursebid_admin.welfare.measures import cohorts
from coursebid_admin.welfare.mining import course_uses
from coursebid_admin.welfare.settled import Fate, Settled
from coursebid_shared.files.export import Table, to_csv
from coursebid_shared.files.export.writing import Cell

_TEXT = {"student", "cohort", "course", "title"}
_STUDENTS = (
    "student",
    "cohort",
    "points",
    "max_courses",
    "bids",
    "courses_won",
    "first_bid",
    "points_won",
    "points_paid",
)
_BIDS = ("student", "bid", "group", "points", "eligible", "won", "paid")
_COURSES = ("course", "title", "runs", "demand", "seats", "enrolled", "unmet")


def research_archive(settled: Settled, key: bytes) -> bytes:
    """A zip with each table in both formats. The same key gives a student the same pseudonym."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for table in research_tables(settled, key):
            archive.writestr(f"{table.name}.csv", to_csv(table, byte_order_mark=False))
            archive.writestr(f"{table.name}.parquet", _to_parquet(table))
    return packed.getvalue()


def research_tables(settled: Settled, key: bytes) -> list[Table]:
    """Rows go by pseudonym. Names, passed courses, group labels and small cohorts are left out."""
    cohort_of = {f.student.id: c for c, fates in cohorts(settled.bidders).items() for f in fates}
    fates = dict(sorted((_pseudonym(f.student.id, key), f) for f in settled.bidders))
    students = [
        (
            name,
            cohort_of.get(fate.student.id),
            fate.student.points,
            fate.student.max_courses,
            len(fate.student.bids),
            len(fate.courses),
            int(fate.got_first_bid),
            fate.points_won,
            fate.points_paid,
        )
        for name, fate in fates.items()
    ]
    bundles = [
        (name, number, course)
        for name, fate in fates.items()
        for number, bid in enumerate(fate.student.bids)
        for course in bid.courses
    ]
    courses = [
        (c.course, c.title, int(c.runs), c.demand, c.seats, c.enrolled, c.unmet)
        for c in course_uses(settled)
    ]
    barred = {(entry.student, entry.bid) for entry in settled.result.ineligible}
    bids = [row for name, fate in fates.items() for row in _bids(name, fate, barred)]
    return [
        Table("students", _STUDENTS, students),
        Table("bids", _BIDS, bids),
        Table("bundles", ("student", "bid", "course"), bundles),
        Table("courses", _COURSES, courses),
    ]


def _pseudonym(student: str, key: bytes) -> str:
    """Keyed, since ids are few enough to try them all. The letter stops it reading as a number."""
    return "p" + hmac.digest(key, f"research {student}".encode(), "sha256").hex()[:20]


def _bids(name: str, fate: Fate, barred: set[tuple[str, int]]) -> Iterator[tuple[Cell, ...]]:
    groups: dict[str, int] = {}
    for number, bid in enumerate(fate.student.bids):
        group = None if bid.group is None else groups.setdefault(bid.group, len(groups))
        eligible, won = (fate.student.id, number) not in barred, number in fate.charges
        yield name, number, group, bid.points, int(eligible), int(won), fate.charges.get(number, 0)


def _to_parquet(table: Table) -> bytes:
    # Imported here, so that the service starts without it.
    import pyarrow
    from pyarrow import parquet

    columns = {
        name: pyarrow.array([row[at] for row in table.rows], "string" if name in _TEXT else "int64")
        for at, name in enumerate(table.columns)
    }
    written = io.BytesIO()
    parquet.write_table(pyarrow.table(columns), written)
    return written.getvalue()
