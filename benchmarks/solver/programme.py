"""An auction as the compact integer programme that a general solver would be given.

It shares no code with our solver, so the tests use it as an oracle.
"""

from collections import Counter, defaultdict
from itertools import combinations, pairwise

from coursebid_shared.eligibility import Eligibility
from coursebid_shared.model import Auction, Student
from coursebid_shared.model.fields import plain_number


class IntegerProgramme:
    """Maximise `points` · x over binary x, where each row is (terms, most)."""

    def __init__(self, auction: Auction) -> None:
        self.points: list[int] = []
        self.rows: list[tuple[list[tuple[int, float]], float]] = []
        self._runs = {course.id: self._binary() for course in auction.courses}
        self._takers: dict[str, list[int]] = defaultdict(list)
        eligibility = Eligibility(auction)
        for student in auction.students:
            self._add_student(student, eligibility)
        self._add_limits(auction, self._add_courses(auction))

    def _binary(self, points: int = 0) -> int:
        self.points.append(points)
        return len(self.points) - 1

    def _at_most(self, terms, most) -> None:
        merged: Counter[int] = Counter()
        for column, amount in terms:
            merged[column] += amount
        if sum(amount for amount in merged.values() if amount > 0) > most:
            self.rows.append(([(c, amount) for c, amount in merged.items() if amount], most))

    def _add_student(self, student: Student, eligibility: Eligibility) -> None:
        eligible = (bid for bid in student.bids if not eligibility.bid_barrier(student, bid))
        bids = {self._binary(bid.points): bid for bid in eligible}
        if not bids:
            return
        self._at_most(((x, bid.points) for x, bid in bids.items()), student.points)
        room = student.max_courses - len(student.held)
        self._at_most(((x, len(bid.courses)) for x, bid in bids.items()), room)
        for group in sorted({bid.group for bid in bids.values() if bid.group}):
            self._at_most(((x, 1) for x, bid in bids.items() if bid.group == group), 1)
        on_course = defaultdict(list)
        for x, bid in bids.items():
            for course in bid.courses:
                on_course[course].append((x, 1))
                self._takers[course].append(x)
        for course, terms in on_course.items():
            self._at_most([*terms, (self._runs[course], -1)], 0)
        for one, other in combinations(on_course, 2):
            if eligibility.clash(one, other):
                self._at_most(on_course[one] + on_course[other], 1)

    def _add_courses(self, auction: Auction) -> list:
        """Returns each course and further section with its binary."""
        holders = Counter(course for student in auction.students for course in student.held)
        taught = []
        for course in auction.courses:
            runs, takers = self._runs[course.id], self._takers[course.id]
            held = 0 if course.status == "must_not_offer" else holders[course.id]
            sections = [(runs, course), *((self._binary(), s) for s in course.extra_sections)]
            seats = [(y, -section.seats) for y, section in sections]
            overbooked = max(0, held - course.most_seats)
            self._at_most([*((x, 1) for x in takers), *seats], overbooked - held)
            for (earlier, _), (later, _) in pairwise(sections):
                self._at_most([(later, 1), (earlier, -1)], 0)
            if course.status == "must_not_offer":
                self._at_most([(runs, 1)], 0)
            elif course.status == "must_offer" or held:
                self._at_most([(runs, -1)], -1)
            else:
                self._at_most([(runs, course.min_enrolment), *((x, -1) for x in takers)], 0)
            taught += sections
        return taught

    def _add_limits(self, auction: Auction, taught: list) -> None:
        limits, runs = auction.limits, self._runs
        if limits.max_offered is not None:
            self._at_most(((y, 1) for y in runs.values()), limits.max_offered)
        for name, most in limits.resources.items():
            uses = ((y, plain_number(t.uses[name])) for y, t in taught if name in t.uses)
            self._at_most(uses, plain_number(most))
        for name, most in limits.teaching_load.items():
            loads = ((y, plain_number(t.load)) for y, t in taught if t.instructor == name)
            self._at_most(loads, plain_number(most))
        for names in limits.not_together:
            self._at_most(((runs[name], 1) for name in dict.fromkeys(names)), 1)
        for names in limits.together:
            for one, other in pairwise([*names, *names[:1]]):
                self._at_most([(runs[one], 1), (runs[other], -1)], 0)
        for area, limit in limits.areas.items():
            members = [runs[course.id] for course in auction.courses if course.area == area]
            self._at_most(((y, -1) for y in members), -limit.at_least)
            if limit.at_most is not None:
                self._at_most(((y, 1) for y in members), limit.at_most)
