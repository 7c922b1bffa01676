"""An auction as the searches see it: numbered in lottery order, with eligible bids only."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from coursebid_shared.eligibility import Eligibility
from coursebid_shared.model import Auction, Bid, Ineligible, Meeting, Student
from coursebid_solver.catalogue import Catalogue, build_catalogue
from coursebid_solver.lottery import drawn_courses, drawn_students


class Entry(NamedTuple):
    """An eligible bid. Two of a student's bids can both win unless one `excludes` the other."""

    student: int
    position: int
    """Its place in the student's list as given."""
    points: int
    courses: tuple[int, ...]
    marks: int
    """A bit for each of its courses, and one for its group."""
    excludes: int
    """Its marks, and those of the courses that clash with its own."""


@dataclass(frozen=True)
class Problem:
    catalogue: Catalogue
    students: list[Student]
    room: list[int]
    """How many more courses each student may win."""
    bids: list[Entry]
    """Student by student, and each student's highest first."""
    clashes: list[int]
    """For each course, a bit for each course that nobody may take with it."""
    ineligible: list[Ineligible]


class Solution(NamedTuple):
    points: int
    winners: list[int]
    """Places in `Problem.bids`."""
    padding: list[int]
    """Blocks that run whether or not they have winners, for the sake of an area's minimum."""


class Outcome(NamedTuple):
    """What a search knows when it stops. Finished and without a solution means infeasible."""

    best: Solution | None
    bound: int
    finished: bool


def build_problem(auction: Auction, seed: int | None) -> Problem:
    """With no seed, the auction's own counts, or else 0."""
    seed = (auction.seed or 0) if seed is None else seed
    held = Counter(course for student in auction.students for course in student.held)
    catalogue = build_catalogue(drawn_courses(auction.courses, seed), auction.limits, held)
    students = drawn_students([student for student in auction.students if student.bids], seed)
    reader = BidReader(auction, catalogue.ids)
    bids = [bid for index, one in enumerate(students) for bid in reader.entries(index, one)]
    row = {student.id: index for index, student in enumerate(auction.students)}
    return Problem(
        catalogue=catalogue,
        students=students,
        room=[student.max_courses - len(student.held) for student in students],
        bids=bids,
        clashes=reader.clashes,
        ineligible=sorted(reader.ineligible, key=lambda bid: (row[bid.student], bid.bid)),
    )


class BidReader:
    def __init__(self, auction: Auction, ids: list[str]) -> None:
        self._eligibility = Eligibility(auction)
        self._number = {name: index for index, name in enumerate(ids)}
        self.clashes = _clashes(auction, self._number)
        self.ineligible: list[Ineligible] = []
        self._bundles: dict[tuple[str, ...], tuple[tuple[int, ...], int, int, bool]] = {}
        self._paired: dict[str, set[str]] = defaultdict(set)
        for names in auction.antirequisites:
            for name in names:
                self._paired[name].update(names)
        self._restricted = {
            course.id
            for course in auction.courses
            if course.prerequisites or course.status == "must_not_offer" or self._paired[course.id]
        }

    def eligible(self, student: Student) -> list[tuple[int, Bid, tuple[int, ...], int, int]]:
        """Each with its position, courses, marks and exclusions. The rest join `ineligible`."""
        kept = []
        passed, purse, room = set(student.passed), student.points, student.max_courses
        for position, bid in enumerate(student.bids):
            names = tuple(bid.courses)
            courses, marks, excludes, sound = self._bundles.get(names) or self._bundle(names)
            affordable = bid.points <= purse and len(names) <= room
            sure = sound and affordable and not student.held and passed.isdisjoint(names)
            if sure and not self._restricted.isdisjoint(names):
                sure = self._is_qualified(passed, names)
            if not sure and (reason := self._eligibility.bid_barrier(student, bid)):
                self.ineligible.append(Ineligible(student=student.id, bid=position, reason=reason))
            else:
                kept.append((position, bid, courses, marks, excludes))
        return kept

    def entries(self, index: int, student: Student) -> list[Entry]:
        kept = [
            (-bid.points, courses, bid.group or "", position, marks, excludes)
            for position, bid, courses, marks, excludes in self.eligible(student)
        ]
        kept.sort()
        entries = []
        groups: dict[str, int] = {}
        for negated, courses, group, position, marks, excludes in kept:
            if group:
                bit = groups.setdefault(group, 1 << (len(self._number) + len(groups)))
                marks, excludes = marks | bit, excludes | bit
            entries.append(Entry(index, position, -negated, courses, marks, excludes))
        return entries

    def _is_qualified(self, passed: set[str], names: tuple[str, ...]) -> bool:
        for name in self._restricted.intersection(names):
            course = self._eligibility.courses[name]
            if course.status == "must_not_offer" or not passed.isdisjoint(self._paired[name]):
                return False
            if any(map(passed.isdisjoint, course.prerequisites)):
                return False
        return True

    def _bundle(self, names: tuple[str, ...]) -> tuple[tuple[int, ...], int, int, bool]:
        courses = tuple(sorted([self._number[name] for name in names]))
        marks = clashing = 0
        for course in courses:
            marks |= 1 << course
            clashing |= self.clashes[course]
        sound = marks.bit_count() == len(names) and not marks & clashing
        bundle = courses, marks, marks | clashing, sound
        self._bundles[names] = bundle
        return bundle


def _clashes(auction: Auction, number: dict[str, int]) -> list[int]:
    clashes = [0] * len(number)
    for names in auction.antirequisites:
        listed = {number[name] for name in names if name in number}
        marks = sum(1 << course for course in listed)
        for course in listed:
            clashes[course] |= marks

    meeting_marks: dict[Meeting, int] = defaultdict(int)
    for one in auction.courses:
        for meeting in one.meetings:
            meeting_marks[meeting] |= 1 << number[one.id]
    for one in auction.courses:
        for meeting in one.meetings:
            for other, marks in meeting_marks.items():
                if meeting.overlaps(other):
                    clashes[number[one.id]] |= marks
    return [marks & ~(1 << course) for course, marks in enumerate(clashes)]
