"""The rules on the offering, in whole numbers.

A *section* is what opens or stays shut. Section `c` is the first section of course `c`, and the
further sections follow the last course. A *block* is a set of courses that run together.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from coursebid_shared.model import Course, Limits, Section
from coursebid_shared.model.fields import AMOUNT_DECIMALS

AMOUNT_SCALE = 10**AMOUNT_DECIMALS


class Limit(NamedTuple):
    """The open sections' `uses` add up to `most` at most. Both are `scale` times the real ones."""

    name: str
    most: int
    uses: dict[int, int]
    scale: int = 1

    def shown(self, amount: int) -> str:
        return f"{Decimal(amount) / self.scale:,f}"


class Floor(NamedTuple):
    """At least `least` of the courses run."""

    area: str
    least: int
    courses: frozenset[int]


@dataclass(frozen=True)
class Catalogue:
    ids: list[str]
    required: list[bool]
    """Must-offer, or someone holds a seat."""
    barred: list[bool]
    quorum: list[int]
    """The winners that a course needs if it runs."""
    sections: list[list[int]]
    """Each course's sections, in the order that they open."""
    opens_above: list[int]
    """A further section is open when its course has more winners than this."""
    seats: list[int]
    """Each section's seats, less the held ones."""
    blocks: list[list[int]]
    limits: list[Limit]
    floors: list[Floor]

    @cached_property
    def most_seats(self) -> list[int]:
        return [sum(self.seats[section] for section in own) for own in self.sections]

    @cached_property
    def block_of(self) -> dict[int, int]:
        return {course: block for block, tied in enumerate(self.blocks) for course in tied}

    @cached_property
    def uses(self) -> list[list[tuple[int, int]]]:
        """For each section, the limits that it draws on and how much."""
        uses: list[list[tuple[int, int]]] = [[] for _ in self.seats]
        for number, limit in enumerate(self.limits):
            for section, amount in limit.uses.items():
                uses[section].append((number, amount))
        return uses


def build_catalogue(courses: list[Course], limits: Limits, held: Counter[str]) -> Catalogue:
    """Nothing in the outcome depends on the order of the rows, only on that of `courses`."""
    number = {course.id: index for index, course in enumerate(courses)}
    barred = [course.status == "must_not_offer" for course in courses]
    taken = [0 if out else held[course.id] for course, out in zip(courses, barred, strict=True)]
    required = [c.status == "must_offer" or n > 0 for c, n in zip(courses, taken, strict=True)]

    taught: list[Course | Section] = list(courses)
    sections = [[index] for index in range(len(courses))]
    opens_above = [-count for count in taken]
    for index, course in enumerate(courses):
        for section in course.extra_sections:
            before = sections[index][-1]
            opens_above.append(opens_above[before] + taught[before].seats)
            sections[index].append(len(taught))
            taught.append(section)

    return Catalogue(
        ids=list(number),
        required=required,
        barred=barred,
        quorum=[0 if runs else c.min_enrolment for c, runs in zip(courses, required, strict=True)],
        sections=sections,
        opens_above=opens_above,
        seats=[max(0, t.seats + min(0, n)) for t, n in zip(taught, opens_above, strict=True)],
        blocks=_blocks(limits.together, number),
        limits=list(_limits(limits, courses, taught, number)),
        floors=[
            Floor(area, limit.at_least, frozenset(_in_area(courses, area)))
            for area, limit in sorted(limits.areas.items())
            if limit.at_least
        ],
    )


def _blocks(together: list[list[str]], number: Mapping[str, int]) -> list[list[int]]:
    tied = {index: {index} for index in number.values()}
    for names in together:
        merged = {course for name in names for course in tied[number[name]]}
        tied.update(dict.fromkeys(merged, merged))
    return [sorted(block) for course, block in tied.items() if course == min(block)]


def _in_area(courses: list[Course], area: str) -> list[int]:
    return [index for index, course in enumerate(courses) if course.area == area]


def _limits(
    limits: Limits, courses: list[Course], taught: list[Course | Section], number: Mapping[str, int]
) -> Iterator[Limit]:
    if limits.max_offered is not None:
        yield Limit("max_offered", limits.max_offered, dict.fromkeys(number.values(), 1))
    for name, most in sorted(limits.resources.items()):
        yield _scaled(name, most, {i: t.uses[name] for i, t in enumerate(taught) if name in t.uses})
    for listed in sorted({tuple(sorted({number[n] for n in ns})) for ns in limits.not_together}):
        names = ", ".join(sorted(courses[index].id for index in listed))
        yield Limit(f"not_together ({names})", 1, dict.fromkeys(listed, 1))
    for area, limit in sorted(limits.areas.items()):
        if limit.at_most is not None:
            yield Limit(
                f"the area {area}", limit.at_most, dict.fromkeys(_in_area(courses, area), 1)
            )
    loads: dict[str | None, dict[int, Decimal]] = defaultdict(dict)
    for index, section in enumerate(taught):
        loads[section.instructor][index] = section.load
    for name, most in sorted(limits.teaching_load.items()):
        yield _scaled(f"the teaching load of {name}", most, loads[name])


def _scaled(name: str, most: Decimal, uses: Mapping[int, Decimal]) -> Limit:
    whole = {section: int(amount * AMOUNT_SCALE) for section, amount in uses.items() if amount}
    return Limit(name, int(most * AMOUNT_SCALE), whole, AMOUNT_SCALE)
