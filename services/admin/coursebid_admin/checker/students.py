"""Rules 1 to 5, which concern one student."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence, Set
from functools import cache

from coursebid_admin.checker.wording import Breach, some_of
from coursebid_shared.model import Auction, Bid, Meeting, Student
from coursebid_shared.phrases import counted


class StudentRules:
    def __init__(self, auction: Auction) -> None:
        self._courses = {course.id: course for course in auction.courses}
        self._lists: dict[str, list[list[str]]] = defaultdict(list)
        for names in auction.antirequisites:
            for name in set(names):
                self._lists[name].append(names)
        self._meeting: dict[Meeting, list[str]] = defaultdict(list)
        for course in auction.courses:
            for meeting in course.meetings:
                self._meeting[meeting].append(course.id)
        self._antirequisites = cache(self._find_antirequisites)
        self._conflicts = cache(self._find_conflicts)

    def breaches(self, student: Student, bids: Sequence[Bid]) -> Iterator[Breach]:
        """What these bids break by winning together, beside the student's held seats."""
        who = f'Student "{student.id}"'
        won = Counter(course for bid in bids for course in bid.courses)
        taken = {*won, *student.held}
        held = set(student.held)
        for course, times in won.items():
            if course in held:
                yield 1, f"{who} wins {course} and holds it already."
            elif times > 1:
                yield 1, f"{who} wins {course} {times} times."

        if (cost := sum(bid.points for bid in bids)) > student.points:
            yield 2, f"{who} wins bids for {counted(cost, 'point')} and has {student.points:,}."
        if len(taken) > student.max_courses:
            courses = counted(len(taken), "course")
            yield 2, f"{who} gets {courses} and may take {student.max_courses:,}."

        groups = [bid.group for bid in bids if bid.group is not None]
        for group, times in Counter(groups).items() if groups else ():
            if times > 1:
                yield 3, f'{who} wins {times} bids of the group "{group}", where one may win.'

        passed = set(student.passed)
        for course in won:
            for other in sorted(self._conflicts(course) & taken):
                if course < other or other not in won:
                    yield 4, f"{who} gets {course} and {other}, {self._conflict(course, other)}."
            for bar in self._bars(course, passed):
                yield 5, f"{who} wins {course}, {bar}."

    def room_beside(self, student: Student, bids: Sequence[Bid]) -> Callable[[Bid], bool]:
        """A test of whether one more bid keeps the student's rules beside these."""
        taken = {*student.held, *(course for bid in bids for course in bid.courses)}
        points_left = student.points - sum(bid.points for bid in bids)
        courses_left = student.max_courses - len(taken)
        groups = {bid.group for bid in bids} - {None}
        passed = set(student.passed)

        def fits(bid: Bid) -> bool:
            if bid.points > points_left or len(bid.courses) > courses_left or bid.group in groups:
                return False
            bundle = set(bid.courses)
            return len(bundle) == len(bid.courses) and not any(
                course in taken
                or not self._conflicts(course).isdisjoint(taken)
                or not self._conflicts(course).isdisjoint(bundle)
                or any(self._bars(course, passed))
                for course in bundle
            )

        return fits

    def _bars(self, name: str, passed: Set[str]) -> Iterator[str]:
        course = self._courses[name]
        if course.status == "must_not_offer":
            yield "which must not be offered"
        if name in passed:
            yield "which they have passed"
        if excluding := self._antirequisites(name) & passed:
            yield f"an antirequisite of the passed {some_of(sorted(excluding))}"
        for choice in course.prerequisites:
            if passed.isdisjoint(choice):
                yield f"without the prerequisite {' or '.join(choice)}"

    def _find_antirequisites(self, name: str) -> frozenset[str]:
        return frozenset(other for names in self._lists[name] for other in names) - {name}

    def _find_conflicts(self, name: str) -> frozenset[str]:
        clashing = {
            other
            for mine in self._courses[name].meetings
            for theirs, others in self._meeting.items()
            if _overlap(mine, theirs)
            for other in others
        }
        return (self._antirequisites(name) | clashing) - {name}

    def _conflict(self, one: str, other: str) -> str:
        for mine in self._courses[one].meetings:
            for theirs in self._courses[other].meetings:
                if _overlap(mine, theirs):
                    return f"which meet at {mine} and {theirs}"
        return "which are antirequisites"


def _overlap(one: Meeting, other: Meeting) -> bool:
    return one.day == other.day and max(one.start, other.start) < min(one.end, other.end)
