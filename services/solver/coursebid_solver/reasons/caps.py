"""The upper limits on an offering in one form, and what a further course or section would break."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Literal, NamedTuple

from coursebid_shared.model import Course, Section, Setup


class Cap(NamedTuple):
    kind: Literal["max_offered", "resource", "not_together", "area", "teaching_load"]
    name: str
    limit: Decimal


class Breach(NamedTuple):
    cap: Cap
    needed: Decimal
    left: Decimal


def level_for(course: Course, enrolled: int) -> int:
    """How many sections, the first included, a running course needs for its students."""
    seats, level = course.seats, 1
    for section in course.extra_sections:
        if enrolled <= seats:
            break
        seats, level = seats + section.seats, level + 1
    return level


def seats_at(course: Course, level: int) -> int:
    further = sum(section.seats for section in course.extra_sections[: level - 1])
    return course.seats + further if level else 0


class Caps:
    """`levels` gives the open sections of each running course."""

    def __init__(self, setup: Setup, levels: Mapping[str, int]) -> None:
        self._limits = setup.limits
        self._levels = levels
        self.draws = {
            course.id: [
                [*self._course_draws(course), *self._teaching_draws(course)],
                *(list(self._teaching_draws(section)) for section in course.extra_sections),
            ]
            for course in setup.courses
        }
        """For each course, what each of its sections draws."""
        self._used: dict[Cap, Decimal] = defaultdict(Decimal)
        self.running_under: dict[Cap, list[str]] = defaultdict(list)
        for name, level in levels.items():
            for cap, amount in self._drawn(name, 0, level):
                self._used[cap] += amount
                self.running_under[cap].append(name)

    def left(self, cap: Cap) -> Decimal:
        return cap.limit - self._used[cap]

    def breaches(self, new_levels: Mapping[str, int]) -> list[Breach]:
        """The limits that would break if these courses had these levels, and the rest stayed."""
        needed: dict[Cap, Decimal] = defaultdict(Decimal)
        for name, new in new_levels.items():
            old = self._levels.get(name, 0)
            for cap, amount in self._drawn(name, min(old, new), max(old, new)):
                needed[cap] += amount if new > old else -amount
        asked = (Breach(cap, more, self.left(cap)) for cap, more in needed.items())
        return [breach for breach in asked if breach.needed > breach.left]

    def _drawn(self, course: str, low: int, high: int) -> Iterator[tuple[Cap, Decimal]]:
        for draws in self.draws[course][low:high]:
            yield from draws

    def _course_draws(self, course: Course) -> Iterator[tuple[Cap, Decimal]]:
        one, limits = Decimal(1), self._limits
        for index, names in enumerate(limits.not_together):
            if course.id in names:
                yield Cap("not_together", str(index), one), one
        if limits.max_offered is not None:
            yield Cap("max_offered", "", Decimal(limits.max_offered)), one
        if course.area in limits.areas and (most := limits.areas[course.area].at_most) is not None:
            yield Cap("area", course.area, Decimal(most)), one

    def _teaching_draws(self, taught: Course | Section) -> Iterator[tuple[Cap, Decimal]]:
        resources, loads = self._limits.resources, self._limits.teaching_load
        for name, amount in taught.uses.items():
            if name in resources:
                yield Cap("resource", name, resources[name]), amount
        if taught.instructor in loads:
            yield Cap("teaching_load", taught.instructor, loads[taught.instructor]), taught.load
