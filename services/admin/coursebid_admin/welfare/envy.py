"""Envy: by their own bids, a student would rather have the courses of some other student."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import cache, reduce
from operator import and_

from coursebid_shared.eligibility import Eligibility
from coursebid_shared.model import Setup, Student
from coursebid_shared.packing import best_packing, offers_of


def envious(
    setup: Setup, students: Sequence[Student], holdings: Sequence[Collection[str]]
) -> list[bool]:
    """A set of courses is worth the most points of the student's bids that fit inside it.

    Whether the student could pay for all those bids is not asked. Sets of students are bit masks,
    so one search over a student's bids covers every other student.
    """
    holders: dict[str, int] = defaultdict(int)
    for index, courses in enumerate(holdings):
        for course in courses:
            holders[course] |= 1 << index
    eligibility = Eligibility(setup)
    clash = cache(eligibility.clash)

    def envies(index: int, student: Student) -> bool:
        bids = {n: b for n, b in enumerate(student.bids) if not eligibility.bid_barrier(student, b)}
        offers = [
            offer._replace(holders=reduce(and_, (holders[c] for c in bids[offer.number].courses)))
            for offer in offers_of(bids, clash)
        ]
        room = student.max_courses - len(student.held)
        return best_packing(offers, room).points > best_packing(offers, room, 1 << index).points

    return [envies(index, student) for index, student in enumerate(students)]
