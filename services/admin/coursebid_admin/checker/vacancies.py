"""Rule 11: no wanted seat stays empty."""

from collections.abc import Iterator
from functools import cache

from coursebid_admin.checker.offering import Offering
from coursebid_admin.checker.seating import Seating
from coursebid_admin.checker.students import StudentRules
from coursebid_admin.checker.wording import Breach
from coursebid_shared.model import Bid, Student
from coursebid_shared.phrases import counted


def vacancies(seating: Seating, rules: StudentRules, offering: Offering) -> Iterator[Breach]:
    for student, number, bid in _addable_bids(seating, rules, offering):
        what = f"{' + '.join(bid.courses)} for {counted(bid.points, 'point')}"
        yield 11, f'Bid {number} of student "{student.id}" ({what}) loses, yet breaks no rule.'


def _addable_bids(
    seating: Seating, rules: StudentRules, offering: Offering
) -> Iterator[tuple[Student, int, Bid]]:
    """The losing bids that the offering has room for and that keep their student's rules."""
    has_room_for = cache(offering.has_room_for)
    for student in seating.students.values():
        losing = [(n, b) for n, b in seating.losing_bids(student) if has_room_for(tuple(b.courses))]
        if losing:
            fits = rules.room_beside(student, seating.winning_bids(student))
            yield from ((student, number, bid) for number, bid in losing if fits(bid))
