"""A result laid out for questions: who sits where, what lost, and how much room is left."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from coursebid_shared.eligibility import Eligibility
from coursebid_shared.model import Auction, Result, Student
from coursebid_solver.problem import BidReader
from coursebid_solver.reasons.caps import Caps, level_for, seats_at


@dataclass(slots=True, eq=False)
class Entry:
    """An eligible bid. `rivals` are its student's winning bids."""

    student: Student
    row: int
    """The student's place in the auction."""
    number: int
    courses: list[str]
    columns: tuple[int, ...]
    """The courses' places in the catalogue."""
    points: int
    group: str | None
    marks: int
    excludes: int
    """A bit for each of its courses, and in `excludes` for those that clash with them too."""
    rivals: list["Entry"]

    def rules_out(self, other: "Entry") -> bool:
        """Whether two bids of one student break rule 1, 3 or 4."""
        same_group = self.group is not None and self.group == other.group
        return same_group or bool(self.excludes & other.marks)


class Range(NamedTuple):
    """The enrolments with which a course can run, and whether it may close without students."""

    fewest: int
    most: int
    may_close: bool


class Seating:
    def __init__(self, auction: Auction, result: Result) -> None:
        self.auction, self.result = auction, result
        eligibility = Eligibility(auction)
        self.courses = eligibility.courses
        self.clash = cache(eligibility.clash)
        self.level_with = cache(self._level_with)
        self.winners: list[Entry] = []
        self.losers: list[Entry] = []
        reader = BidReader(auction, list(self.courses))
        self._sort_bids(reader)
        self.barred, self.clashes = reader.ineligible, reader.clashes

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

    def range_of(self, name: str) -> Range:
        """A course tied to others, or that may count toward an area's minimum, stays as it is."""
        course = self.courses[name]
        most = -1 if name in self.tied and name not in self.levels else course.most_seats
        if course.status != "negotiable" or self.held[name]:
            return Range(0, most, may_close=False)
        area = self.auction.limits.areas.get(course.area or "")
        needed = name in self.tied or bool(area and area.at_least)
        return Range(course.min_enrolment, most, may_close=not needed)

    def _level_with(self, name: str, enrolled: int) -> int | None:
        """The sections that one or more students need, or None if the course cannot have them."""
        fewest, most, _ = self.range_of(name)
        return level_for(self.courses[name], enrolled) if fewest <= enrolled <= most else None

    def _room(self, name: str) -> int:
        """Free seats, counting the next section where the limits would let it open."""
        course, level = self.courses[name], self.levels[name]
        if level <= len(course.extra_sections) and not self.caps.breaches({name: level + 1}):
            level += 1
        return seats_at(course, level) - self.enrolled[name]

    def _sort_bids(self, reader: BidReader) -> None:
        won = {(winner.student, winner.bid) for winner in self.result.winners}
        for row, student in enumerate(self.auction.students):
            rivals: list[Entry] = []
            for number, bid, columns, marks, excludes in reader.eligible(student):
                names, points, group = bid.courses, bid.points, bid.group
                entry = Entry(
                    student, row, number, names, columns, points, group, marks, excludes, rivals
                )
                (rivals if (student.id, number) in won else self.losers).append(entry)
            self.winners.extend(rivals)


def suits_its_student(entry: Entry) -> bool:
    """Whether the student's own rules let the bid win beside their winning ones."""
    student, points, courses = entry.student, entry.points, len(entry.courses)
    for rival in entry.rivals:
        if entry.rules_out(rival):
            return False
        points, courses = points + rival.points, courses + len(rival.courses)
    return points <= student.points and len(student.held) + courses <= student.max_courses


def _tied_courses(together: list[list[str]]) -> dict[str, set[str]]:
    """For each course that runs only with others, all of them, itself included."""
    tied: dict[str, set[str]] = defaultdict(set)
    for names in together:
        joined = set(names).union(*(tied[name] for name in names))
        tied.update(dict.fromkeys(joined, joined))
    return {name: names for name, names in tied.items() if len(names) > 1}
