"""What stops a bundle from winning, whatever anyone bids."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal

from coursebid_shared.model import Course, Setup
from coursebid_shared.phrases import figure, listed

Limit = tuple[str, Decimal | int]
"""How a limit is named, and its size."""


class Prospects:
    """`held` counts the seats won in binding rounds, by course. Further sections are left out."""

    def __init__(self, setup: Setup, held: Mapping[str, int]) -> None:
        self._limits, self._held = setup.limits, held
        self._courses = {course.id: course for course in setup.courses}
        certain = (c.id for c in setup.courses if c.status == "must_offer" or c.id in held)
        self._certain = self._with_partners(certain)
        self._used = self._drawn(self._certain)

    def obstacles(self, bundle: list[str]) -> Iterator[str]:
        for name in bundle:
            if (seats := self._courses[name].most_seats) <= self._held.get(name, 0):
                yield f"every seat in {name} is already held" if seats else f"{name} has no seats"
        opening = self._with_partners(bundle) - self._certain
        for name in sorted(opening):
            course = self._courses[name]
            if course.status == "must_not_offer":
                yield f"it can run only together with {name}, which will not be offered"
            elif course.most_seats < course.min_enrolment:
                yield f"{name} has too few seats to run"
        for names in self._limits.not_together if opening else ():
            if len(both := sorted({n for n in names if n in opening or n in self._certain})) > 1:
                yield f"{listed(both)} may not run together"
        for limit, more in self._drawn(opening).items():
            (name, most), needed = limit, more + self._used.get(limit, 0)
            if needed > most:
                beside = "with the courses that must run, " if limit in self._used else ""
                yield f"{beside}it takes {name} to {figure(needed)}; the limit is {figure(most)}"

    def _with_partners(self, names: Iterable[str]) -> set[str]:
        reached, size = set(names), 0
        while size < (size := len(reached)):
            reached.update(*(ns for ns in self._limits.together if not reached.isdisjoint(ns)))
        return reached

    def _drawn(self, names: Iterable[str]) -> dict[Limit, Decimal | int]:
        drawn: dict[Limit, Decimal | int] = defaultdict(int)
        for name in sorted(names):
            for limit, amount in self._draws(self._courses[name]):
                drawn[limit] += amount
        return drawn

    def _draws(self, course: Course) -> Iterator[tuple[Limit, Decimal | int]]:
        limits = self._limits
        if limits.max_offered is not None:
            yield ("the number of courses", limits.max_offered), 1
        for name, amount in course.uses.items():
            if name in limits.resources:
                yield (f"the use of {name}", limits.resources[name]), amount
        if course.area in limits.areas and (most := limits.areas[course.area].at_most) is not None:
            yield (f"the courses in {course.area}", most), 1
        if course.instructor in limits.teaching_load:
            load = limits.teaching_load[course.instructor]
            yield (f"the teaching load of {course.instructor}", load), course.load
