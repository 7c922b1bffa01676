"""Rules 6 to 10 and 13 to 15, which concern the courses that run."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator

from coursebid_admin.checker.caps import Cap, Caps, Draw, sections_for, totals
from coursebid_admin.checker.seating import Seating
from coursebid_admin.checker.wording import Breach, some_of
from coursebid_shared.model import Course, Setup
from coursebid_shared.phrases import counted, figure


class Offering:
    """The courses that have to run or have students, and any others that the result lists."""

    def __init__(self, setup: Setup, seating: Seating, offered: Iterable[str]) -> None:
        self.limits, self.seating, self.enrolled = setup.limits, seating, seating.enrolled
        self.courses = {course.id: course for course in setup.courses}
        self.forced = {c.id for c in setup.courses if c.status == "must_offer"} | {*seating.held}
        chosen = {*offered, *self.forced, *seating.won}
        self.running = {name: course for name, course in self.courses.items() if name in chosen}
        self.sections = {n: sections_for(c, self.enrolled[n]) for n, c in self.running.items()}
        self.in_area = Counter(course.area for course in self.running.values())
        self.tied: dict[str, list[list[str]]] = defaultdict(list)
        for names in self.limits.together:
            for name in set(names):
                self.tied[name].append(names)
        self._caps = Caps(setup)
        self._draws = {
            name: self._caps.of_course(course, self.sections[name])
            for name, course in self.running.items()
        }
        self._drawn = totals(draw for draws in self._draws.values() for draw in draws)

    def seats(self, name: str) -> int:
        course = self.courses[name]
        opened = course.extra_sections[: self.sections.get(name, 0)]
        return course.seats + sum(section.seats for section in opened)

    def breaches(self) -> Iterator[Breach]:
        for name, course in self.running.items():
            students = counted(self.enrolled[name], "student")
            if self.seating.won[name] and self.enrolled[name] > self.seats(name):
                yield 6, f"{name} has {students} for {counted(self.seats(name), 'seat')}."
            if course.status == "negotiable" and self._lacks_quorum(course, self.enrolled[name]):
                yield 7, f"{name} runs with {students} and needs {course.min_enrolment:,}."
        for cap, drawn in self._drawn.items():
            if drawn > cap.limit:
                yield cap.rule, self._excess(cap)
        for names in self.limits.together:
            absent = [name for name in names if name not in self.running]
            if absent and (present := [name for name in names if name in self.running]):
                parts = f"{some_of(present)} without {some_of(absent)}"
                yield 13, f"The offering has {parts}; they run together or not at all."
        for area, bounds in self.limits.areas.items():
            if self.in_area[area] < bounds.at_least:
                courses = counted(self.in_area[area], "course")
                yield 14, f'The area "{area}" runs {courses} and needs {bounds.at_least:,}.'

    def has_room_for(self, bundle: Collection[str], vacated: Collection[str] = ()) -> bool:
        """Whether one more student fits in each course, given a free seat in the `vacated` ones."""
        draws: list[Draw] = []
        for name in bundle:
            if name in vacated:
                continue
            course, students = self.courses[name], self.enrolled[name] + 1
            if students > course.most_seats or self._lacks_quorum(course, students):
                return False
            if name not in self.running:
                partners = (other for names in self.tied.get(name, ()) for other in names)
                if any(other not in self.running and other not in bundle for other in partners):
                    return False
                draws += self._caps.of_course(course)
            if students > self.seats(name):
                draws += self._caps.of_teaching(course.extra_sections[self.sections.get(name, 0)])
        more = totals(draws)
        return all(self._drawn.get(cap, 0) + more[cap] <= cap.limit for cap in more)

    def can_spare(self, bundle: Iterable[str]) -> bool:
        """Whether each course keeps its minimum enrolment with one student fewer."""
        return not any(self._lacks_quorum(self.courses[n], self.enrolled[n] - 1) for n in bundle)

    def _lacks_quorum(self, course: Course, students: int) -> bool:
        return course.id not in self.forced and students < course.min_enrolment

    def _excess(self, cap: Cap) -> str:
        drawn, limit = figure(self._drawn[cap]), f"and the limit is {figure(cap.limit)}"
        names = some_of(n for n, draws in self._draws.items() if any(c is cap for c, _ in draws))
        return {
            8: f"The number of courses that run is {drawn}, {limit}.",
            9: f"The running courses use {drawn} of {cap.name}, {limit}.",
            10: f"{names} run, and at most one of them may.",
            14: f'The area "{cap.name}" runs {drawn} ({names}), {limit}.',
            15: f"{cap.name} has a teaching load of {drawn} ({names}), {limit}.",
        }[cap.rule]
