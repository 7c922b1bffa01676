"""Rules 8, 9, 10, 14 and 15 as one kind of thing: a cap on what the running courses draw."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from coursebid_shared.model import Course, Section, Setup


@dataclass(frozen=True, eq=False)
class Cap:
    rule: int
    name: str
    limit: Decimal | int


Draw = tuple[Cap, Decimal | int]


class Caps:
    def __init__(self, setup: Setup) -> None:
        limits = setup.limits
        self._count = [] if limits.max_offered is None else [Cap(8, "", limits.max_offered)]
        self._resources = {name: Cap(9, name, most) for name, most in limits.resources.items()}
        self._loads = {name: Cap(15, name, most) for name, most in limits.teaching_load.items()}
        self._areas = {
            name: Cap(14, name, area.at_most)
            for name, area in limits.areas.items()
            if area.at_most is not None
        }
        self._exclusions: dict[str, list[Cap]] = defaultdict(list)
        for names in limits.not_together:
            cap = Cap(10, " + ".join(names), 1)
            for name in set(names):
                self._exclusions[name].append(cap)

    def of_course(self, course: Course, sections: int = 0) -> list[Draw]:
        """What the course draws when it runs with so many extra sections."""
        counted = [*self._count, *self._exclusions.get(course.id, ())]
        if course.area in self._areas:
            counted.append(self._areas[course.area])
        taught: list[Course | Section] = [course, *course.extra_sections[:sections]]
        return [*((cap, 1) for cap in counted), *(d for t in taught for d in self.of_teaching(t))]

    def of_teaching(self, taught: Course | Section) -> list[Draw]:
        draws: list[Draw] = [
            (self._resources[name], amount)
            for name, amount in taught.uses.items()
            if name in self._resources
        ]
        if taught.instructor in self._loads:
            draws.append((self._loads[taught.instructor], taught.load))
        return draws


def totals(draws: Iterable[Draw]) -> dict[Cap, Decimal | int]:
    drawn: dict[Cap, Decimal | int] = {}
    for cap, amount in draws:
        drawn[cap] = drawn.get(cap, 0) + amount
    return drawn


def sections_for(course: Course, students: int) -> int:
    """How many extra sections open for so many students."""
    opened, seats = 0, course.seats
    while students > seats and opened < len(course.extra_sections):
        seats += course.extra_sections[opened].seats
        opened += 1
    return opened
