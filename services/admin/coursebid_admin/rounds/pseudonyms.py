"""A round that can be published: anyone can check it and solve it again. No I/O."""

import io
import zipfile

from coursebid_shared.model import Auction, Bid, Result, Student


def anonymised(auction: Auction, result: Result) -> tuple[Auction, Result]:
    """Students are numbered in the order of their lottery tickets, which the solve depends on."""
    students = sorted(auction.students, key=lambda student: student.lottery_ticket)
    names = {student.id: f"student-{number:06}" for number, student in enumerate(students, 1)}
    matters = _passes_that_matter(auction)
    public = [
        Student(
            id=names[student.id],
            points=student.points,
            max_courses=student.max_courses,
            passed=sorted(
                {name for bid in student.bids for c in bid.courses for name in matters[c]}
                & set(student.passed)
            ),
            ticket=student.lottery_ticket,
            held=student.held,
            bids=_with_numbered_groups(student.bids),
        )
        for student in students
    ]
    renamed = {
        field: sorted(
            (entry.model_copy(update={"student": names[entry.student]}) for entry in entries),
            key=lambda entry: (entry.student, entry.bid),
        )
        for field, entries in (("winners", result.winners), ("ineligible", result.ineligible))
    }
    return auction.with_students(public), result.model_copy(update=renamed)


def export_archive(auction: Auction, result: Result) -> bytes:
    auction, result = anonymised(auction, result)
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as files:
        files.writestr("auction.json", auction.model_dump_json(exclude_none=True))
        files.writestr("result.json", result.model_dump_json())
    return archive.getvalue()


def _with_numbered_groups(bids: list[Bid]) -> list[Bid]:
    """A label is the student's own text. Its order stays, as that settles ties among their bids."""
    labels = sorted({bid.group for bid in bids if bid.group is not None})
    names = {label: f"group-{number:03}" for number, label in enumerate(labels, 1)}
    return [b.model_copy(update={"group": names[b.group]}) if b.group else b for b in bids]


def _passes_that_matter(auction: Auction) -> dict[str, set[str]]:
    """A whole transcript would give a student away, so only what bears on a bid is kept."""
    matters = {
        c.id: {c.id, *(n for names in c.prerequisites for n in names)} for c in auction.courses
    }
    for names in auction.antirequisites:
        for name in matters.keys() & names:
            matters[name].update(names)
    return matters
