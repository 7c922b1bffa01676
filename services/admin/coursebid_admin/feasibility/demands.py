"""The administrator's rules as linear conditions on which courses run, each with its wording."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from math import inf

from coursebid_admin.checker.caps import Cap, Caps, sections_for, totals
from coursebid_admin.checker.wording import some_of
from coursebid_shared.model import Course, Setup
from coursebid_shared.phrases import counted, figure


@dataclass(frozen=True)
class Condition:
    """least <= the sum of the weights of the running courses <= most."""

    weights: dict[str, float]
    least: float = -inf
    most: float = inf


@dataclass(frozen=True)
class Demand:
    text: str
    conditions: list[Condition]


def demands_of(setup: Setup, held: Mapping[str, int]) -> list[Demand]:
    return [
        *(demand for course in setup.courses for demand in _of_course(course, course.id in held)),
        *_of_ties(setup),
        *_of_areas(setup),
        *_of_caps(setup, held),
    ]


def _of_course(course: Course, is_held: bool) -> Iterator[Demand]:
    runs, rests = Condition({course.id: 1}, least=1), Condition({course.id: 1}, most=0)
    if is_held:
        yield Demand(f"Students hold seats in {course.id}.", [runs])
    elif course.status == "must_offer":
        yield Demand(f"{course.id} is must-offer.", [runs])
    elif course.status == "must_not_offer":
        yield Demand(f"{course.id} is must-not-offer.", [rests])
    elif course.min_enrolment > course.most_seats:
        needs, has = counted(course.min_enrolment, "student"), counted(course.most_seats, "seat")
        yield Demand(f"{course.id} needs {needs} to run and has {has}.", [rests])


def _of_ties(setup: Setup) -> Iterator[Demand]:
    for names in setup.limits.together:
        distinct = list(dict.fromkeys(names))
        alike = [Condition({one: 1, other: -1}, 0, 0) for one, other in pairwise(distinct)]
        yield Demand(f"{some_of(distinct)} run together or not at all.", alike)


def _of_areas(setup: Setup) -> Iterator[Demand]:
    for area, bounds in setup.limits.areas.items():
        if bounds.at_least:
            names = [course.id for course in setup.courses if course.area == area]
            text = (
                f'The area "{area}" runs at least {counted(bounds.at_least, "course")}; '
                f"it has {some_of(names)}."
            )
            yield Demand(text, [Condition(dict.fromkeys(names, 1), least=bounds.at_least)])


def _of_caps(setup: Setup, held: Mapping[str, int]) -> Iterator[Demand]:
    caps = Caps(setup)
    weights: dict[Cap, dict[str, Decimal | int]] = defaultdict(dict)
    for course in setup.courses:
        # A negotiable course cannot run without the sections that its quorum fills.
        quorum = course.min_enrolment if course.status == "negotiable" else 0
        fewest = held.get(course.id, quorum)
        for cap, amount in totals(caps.of_course(course, sections_for(course, fewest))).items():
            weights[cap][course.id] = amount
    for cap, amounts in weights.items():
        condition = Condition({n: float(a) for n, a in amounts.items()}, most=float(cap.limit))
        yield Demand(cap_text(cap, amounts), [condition])


def cap_text(cap: Cap, amounts: dict[str, Decimal | int]) -> str:
    limit = figure(cap.limit)
    each = some_of(f"{figure(amount)} for {name}" for name, amount in amounts.items() if amount)
    return {
        8: f"The number of courses that run is at most {limit} (max_offered).",
        9: f"The limit of {cap.name} is {limit}, with {each}.",
        10: f"At most one of {some_of(amounts)} runs (not_together).",
        14: f'The area "{cap.name}" runs at most {limit} of its courses.',
        15: f"The teaching load of {cap.name} is at most {limit}, with {each}.",
    }[cap.rule]
