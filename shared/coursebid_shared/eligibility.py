"""Rules 1 to 5 for one bid on its own. The admin's checker does not use this module."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from coursebid_shared.model import Bid, Setup, Student


class Eligibility:
    """Built once for a catalogue, then asked about any number of students."""

    def __init__(self, setup: Setup) -> None:
        self.courses = {course.id: course for course in setup.courses}
        self._meetings = {course.id: course.meetings for course in setup.courses}
        self._antirequisites: dict[str, set[str]] = defaultdict(set)
        for names in setup.antirequisites:
            for name in names:
                self._antirequisites[name].update(other for other in names if other != name)

    def clash(self, first: str, second: str) -> str | None:
        """Why nobody may take both of two different courses, or None."""
        if second in self._antirequisites.get(first, ()):
            return f"{first} and {second} are antirequisites."
        for one in self._meetings[first]:
            for other in self._meetings[second]:
                if one.overlaps(other):
                    return f"{first} ({one}) and {second} ({other}) meet at the same time."
        return None

    def course_barrier(self, student: Student, course: str) -> str | None:
        """Why the student may not bid on the course at all, or None."""
        return next(self._course_barriers(student, course), None)

    def bid_barrier(self, student: Student, bid: Bid) -> str | None:
        """Why the bid is ineligible, or None. Its courses must be in the catalogue."""
        return next(self._bid_barriers(student, bid), None)

    def _course_barriers(self, student: Student, name: str) -> Iterator[str]:
        course = self.courses[name]
        if course.status == "must_not_offer":
            yield f"{name} will not be offered."
        if name in student.passed:
            yield f"{name} is already passed."
        if name in student.held:
            yield f"A seat in {name} is already held."
        if excluded := self._antirequisites.get(name):
            for passed in sorted(excluded.intersection(student.passed)):
                yield f"{name} is an antirequisite of {passed}, which is already passed."
        for options in course.prerequisites:
            if not any(option in student.passed for option in options):
                yield f"{name} needs {' or '.join(options)} passed first."
        for held in student.held:
            if clash := self.clash(name, held):
                yield f"{clash} A seat in {held} is already held."

    def _bid_barriers(self, student: Student, bid: Bid) -> Iterator[str]:
        seen: set[str] = set()
        for name in bid.courses:
            if name in seen:
                yield f"The bundle holds {name} twice."
            seen.add(name)
            yield from self._course_barriers(student, name)
        if bid.points > student.points:
            yield f"The bid is {bid.points:,} points, and only {student.points:,} are available."
        if (size := len(bid.courses) + len(student.held)) > student.max_courses:
            whole = "With the seats held, the bundle" if student.held else "The bundle"
            courses = "1 course" if size == 1 else f"{size} courses"
            yield f"{whole} comes to {courses}, and the most allowed is {student.max_courses}."
        for first, second in combinations(bid.courses, 2):
            if clash := self.clash(first, second):
                yield clash
