"""A catalogue and the students who pass through it: generated, or taken from an auction file."""

import random
from dataclasses import dataclass
from math import exp, sqrt
from typing import NamedTuple

from coursebid_shared.errors import BadInput
from coursebid_shared.model import Auction, Bid, Course, Limits, Setup, Student

STAY = 3
LOAD = 2
POINTS_A_YEAR = 1000
COURSES = 16
MUST_OFFER = 2
TRACKS = 3
LIKED = 10
BUDGET_SHARE = 0.6
PAIR_BONUS = 0.25


@dataclass(frozen=True)
class Person:
    """The student's `bids` hold true values. Years count from 0, and `leaves` is exclusive."""

    student: Student
    arrives: int
    leaves: int


@dataclass(frozen=True)
class World:
    """`earlier` are the students of the year before the first, who shaped last year's offering."""

    setup: Setup
    years: int
    people: list[Person]
    earlier: list[Student]


class Design(NamedTuple):
    """`drift` is the share of a course's appeal that is new with each cohort, from 0 to 1.

    `supply` is the seats that the budget pays for, over the places that students want.
    """

    years: int
    cohort: int
    drift: float
    supply: float


def generate_world(seed: str, design: Design) -> World:
    years, cohort, drift, supply = design
    rng = random.Random(seed)
    setup = _catalogue(rng, seats_to_run=supply * cohort * STAY * LOAD)
    appeal = [rng.gauss(0, 1) for _ in setup.courses]
    people = []
    for arrives in range(-STAY, years):
        appeal = [sqrt(1 - drift) * old + sqrt(drift) * rng.gauss(0, 1) for old in appeal]
        for number in range(cohort):
            student = _student(rng, f"{arrives}/{number}", setup, appeal, done=max(-arrives, 0))
            people.append(Person(student, arrives, arrives + STAY))
    earlier = [_a_year_earlier(person.student) for person in people if person.arrives < 0]
    return World(setup, years, [person for person in people if person.leaves > 0], earlier)


def world_of(auction: Auction, seed: str) -> World:
    """One year in which the bids are taken as true values. Last year is a resample of it."""
    limits = auction.limits
    beyond = {
        "courses that run together": limits.together,
        "a least number of courses in an area": any(a.at_least for a in limits.areas.values()),
        "further sections": any(course.extra_sections for course in auction.courses),
        "held seats": any(student.held for student in auction.students),
    }
    if found := [name for name, present in beyond.items() if present]:
        raise BadInput(f"The rival policies cannot keep this auction's rules: it has {found[0]}.")
    earlier = random.Random(seed).choices(auction.students, k=len(auction.students))
    return World(auction.setup, 1, [Person(s, 0, 1) for s in auction.students], earlier)


def _catalogue(rng: random.Random, seats_to_run: float) -> Setup:
    usual_seats = seats_to_run / (COURSES * BUDGET_SHARE)
    courses = []
    for number in range(COURSES):
        seats = max(round(usual_seats * rng.uniform(0.7, 1.3)), 1)
        courses.append(
            Course.model_validate(
                {
                    "id": f"C{number:02}",
                    "status": "must_offer" if number < MUST_OFFER else "negotiable",
                    "seats": seats,
                    "min_enrolment": seats // 3,
                    "uses": {"budget": rng.randint(8, 12)},
                }
            )
        )
    budget = round(BUDGET_SHARE * float(sum(course.uses["budget"] for course in courses)))
    return Setup(courses=courses, limits=Limits.model_validate({"resources": {"budget": budget}}))


def _student(
    rng: random.Random, name: str, setup: Setup, appeal: list[float], done: int
) -> Student:
    """Worth comes from a course's appeal, the student's track, and the student's own taste."""
    track = rng.randrange(TRACKS)
    worth = {
        course.id: round(100 * exp(0.4 * liked + 0.6 * (at % TRACKS == track) + rng.gauss(0, 0.5)))
        for at, (course, liked) in enumerate(zip(setup.courses, appeal, strict=True))
    }
    best = sorted(worth, key=lambda course: -worth[course])[:LIKED]
    values = [Bid(courses=[course], points=worth[course]) for course in best]
    pair = rng.sample(best[: STAY * LOAD], 2)
    values.append(Bid(courses=pair, points=round((1 + PAIR_BONUS) * sum(worth[c] for c in pair))))
    return Student(
        id=name,
        points=POINTS_A_YEAR * (STAY - done),
        max_courses=LOAD,
        passed=rng.sample(best[: STAY * LOAD + 2], done * LOAD),
        bids=values,
    )


def _a_year_earlier(student: Student) -> Student:
    return student.model_copy(update={"passed": student.passed[:-LOAD]})
