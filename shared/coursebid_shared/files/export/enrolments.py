"""The offering and the enrolments of a result, as tables. The students need not carry bids."""

from collections import Counter
from collections.abc import Iterator

from coursebid_shared.files.export.writing import Cell, Table
from coursebid_shared.model import Auction, Course, Result


def offering_table(auction: Auction, result: Result) -> Table:
    """One row for each course that runs."""
    enrolled = Counter(course for _, course in seats_taken(auction, result))
    rows: list[tuple[Cell, ...]] = []
    for course in running_courses(auction, result):
        extra = course.extra_sections[: result.extra_sections.get(course.id, 0)]
        seats = course.seats + sum(section.seats for section in extra)
        figures = (enrolled[course.id], seats, 1 + len(extra))
        details = (" + ".join(course.meets), course.area, course.instructor)
        rows.append((course.id, course.title, course.status, *figures, *details))
    columns = ("course", "title", "status", "enrolled", "seats", "sections")
    return Table("offering", (*columns, "meets", "area", "instructor"), rows)


def enrolments_table(auction: Auction, result: Result) -> Table:
    """One row for each seat, won in this result or held from an earlier round."""
    students = {student.id: student for student in auction.students}
    titles = {course.id: course.title for course in auction.courses}
    rows = []
    for name, course in seats_taken(auction, result):
        student = students.get(name)
        contact = (student.name, student.email) if student else ("", "")
        rows.append((name, *contact, course, titles[course]))
    return Table("enrolments", ("student", "name", "email", "course", "title"), rows)


def running_courses(auction: Auction, result: Result) -> list[Course]:
    """A course that was cancelled after the result was made no longer runs."""
    offered = set(result.offered)
    return [c for c in auction.courses if c.id in offered and c.status != "must_not_offer"]


def seats_taken(auction: Auction, result: Result) -> Iterator[tuple[str, str]]:
    """Student and course, in order of both."""
    running = {course.id for course in running_courses(auction, result)}
    held = {(student.id, course) for student in auction.students for course in student.held}
    won = {(winner.student, course) for winner in result.winners for course in winner.courses}
    return (seat for seat in sorted(held | won) if seat[1] in running)
