"""A result laid out for questions: who sits where, what lost, and how much room is left."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from coursebid_shared.eligibility import Eligibility
from coursebid_shared.model import Auction, Result, Student
from coursebid_solver.reasons.caps import Caps, level_for, seats_at


@dataclass(slots=True, eq=False)
class Entry:
    """An eligible bid. `rivals` are its student's winning bids."""

    student: Student
    number: int
    courses: list[str]
    points: int
    group: str | None
    rivals: list["Entry"]


class Seating:
    def __init__(self, auction: Auction, result: Result) -> None:
        self.auction, self.result = auction, result
        eligibility = Eligibility(auction)
        self.courses = eligibility.courses
        self.clash = cache(eligibility.clash)
        self.level_with = cache(self._level_with)
        self.winners: list[Entry] = []
        self.losers: list[Entry] = []
        self.barred: dict[tuple[str, int], str] = {}
        self._sort_bids(eligibility)

        self.held = Counter(
            name
            for student in auction.students
            for name in student.held
            if self.courses[name].status != "must_not_offer"
        )
        self.enrolled = self.held + Counter(c for entry in self.winners for c in entry.courses)
        self.levels = {c: level_for(self.courses[c], self.enrolled[c]) for c in result.offered}
        self.caps = Caps(auction, self.levels)
        self.room = {name: self._room(name) for name in self.levels}
        self.tied = _tied_courses(auction.limits.together)

    def exclude_each_other(self, one: Entry, other: Entry) -> bool:
        """Whether two bids of one student break rule 1, 3 or 4."""
        if one.group is not None and one.group == other.group:
            return True
        return any(a == b or self.clash(a, b) for a in one.courses for b in other.courses)

    def fits_beside(self, entry: Entry, kept: Sequence[Entry]) -> bool:
        """Whether the student's own rules let the bid win beside those of theirs."""
        return within_allowance(entry, entry.points, kept) and not any(
            self.exclude_each_other(entry, other) for other in kept
        )

    def allows(self, changes: Mapping[str, int]) -> bool:
        """Whether the offering's rules hold once enrolments change by so much."""
        new_levels = {}
        for name, change in changes.items():
            if change:
                level = self.level_with(name, self.enrolled[name] + change)
                if level is None:
                    return False
                if level != self.levels.get(name, 0):
                    new_levels[name] = level
        return not new_levels or not self.caps.breaches(new_levels)

    def _level_with(self, name: str, enrolled: int) -> int | None:
        """The sections that so many students need, or None if the course cannot have them.

        A course that is tied to others, or may count toward an area's minimum, is left as it is.
        """
        course = self.courses[name]
        if enrolled > course.seats and enrolled > course.most_seats:
            return None
        if name not in self.levels and name in self.tied:
            return None
        if course.status == "negotiable" and not self.held[name]:
            area = self.auction.limits.areas.get(course.area or "")
            if enrolled == 0 and name not in self.tied and not (area and area.at_least):
                return 0
            if enrolled < course.min_enrolment:
                return None
        return level_for(course, enrolled)

    def _room(self, name: str) -> int:
        """Free seats, counting the next section where the limits would let it open."""
        course, level = self.courses[name], self.levels[name]
        if level <= len(course.extra_sections) and not self.caps.breaches({name: level + 1}):
            level += 1
        return seats_at(course, level) - self.enrolled[name]

    def _sort_bids(self, eligibility: Eligibility) -> None:
        won = {(winner.student, winner.bid) for winner in self.result.winners}
        for student in self.auction.students:
            rivals: list[Entry] = []
            for number, bid in enumerate(student.bids):
                entry = Entry(student, number, bid.courses, bid.points, bid.group, rivals)
                if (student.id, number) in won:
                    rivals.append(entry)
                elif barrier := eligibility.bid_barrier(student, bid):
                    self.barred[student.id, number] = barrier
                else:
                    self.losers.append(entry)
            self.winners.extend(rivals)


def within_allowance(entry: Entry, price: int, kept: Iterable[Entry]) -> bool:
    """Rule 2, for the bid at this price beside those bids of the same student."""
    student = entry.student
    courses = len(student.held) + len(entry.courses)
    for other in kept:
        price += other.points
        courses += len(other.courses)
    return price <= student.points and courses <= student.max_courses


def _tied_courses(together: list[list[str]]) -> dict[str, set[str]]:
    """For each course that runs only with others, all of them, itself included."""
    tied: dict[str, set[str]] = defaultdict(set)
    for names in together:
        joined = set(names).union(*(tied[name] for name in names))
        tied.update(dict.fromkeys(joined, joined))
    return {name: names for name, names in tied.items() if len(names) > 1}
