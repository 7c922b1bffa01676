"""Seeded auctions among simulated students, for trying the solver on."""

from collections import Counter
from dataclasses import dataclass
from itertools import accumulate, combinations
from random import Random
from typing import Any

Document = dict[str, Any]

COURSES_PER_TRACK = 10
SHARE_THAT_RUNS = 0.6


@dataclass(frozen=True)
class Family:
    about: str
    seats_per_demand: float = 0.9
    """Seats in the catalogue for each course that the students have room for, before the limits."""
    quorum: float = 0.2
    """A course's minimum enrolment, as a share of its seats."""
    bids: tuple[int, int] = (3, 7)
    max_courses: tuple[int, int] = (3, 5)
    bundle_odds: tuple[int, ...] = (9, 8, 3)
    """The odds of a bundle of one course, of two, and so on."""
    tied: bool = False
    limited: bool = True
    further_rules: bool = False
    single_seats: bool = False


FAMILIES = {
    "standard": Family("Students favour a track and popular courses; 60% of the courses can run."),
    "all-open": Family("No limits on the offering.", limited=False),
    "tight": Family("Few seats.", seats_per_demand=0.4),
    "loose": Family("More seats than most courses can fill.", seats_per_demand=3.0, quorum=0.05),
    "high-minimums": Family("A course must be four fifths full to run.", quorum=0.8),
    "large-bundles": Family(
        "Bundles of up to six courses.", max_courses=(6, 8), bundle_odds=(1, 2, 3, 3, 2, 2)
    ),
    "ties": Family("Every bid is 100 or 200 points a course.", tied=True),
    "many-bids": Family("Each student makes 30 bids.", bids=(30, 30)),
    "rules": Family("Extra sections, areas, teaching loads and tied courses.", further_rules=True),
    "classic": Family(
        "One seat a course and one bid a student, as in BOB's published trials.",
        bids=(1, 1),
        max_courses=(10, 10),
        bundle_odds=(32, 24, 18, 13, 10, 7, 5, 4, 3, 2),
        limited=False,
        single_seats=True,
    ),
}


def generate_auction(name: str, students: int, courses: int, seed: int) -> Document:
    """An auction file's content. The same arguments give the same auction."""
    family, random = FAMILIES[name], Random(seed)
    ids = [f"C{number:0{len(str(courses))}}" for number in range(courses)]
    usual_seats = family.seats_per_demand * students * sum(family.max_courses) / 2 / courses
    catalogue = [_course(family, random, course, usual_seats) for course in ids]
    limits = _limits(random, catalogue) if family.limited else {}
    if family.further_rules:
        limits |= _further_rules(random, catalogue, limits["not_together"])
    rivals = 0 if family.single_seats or courses < 2 else courses // 6
    antirequisites = [random.sample(ids, 2) for _ in range(rivals)]
    tastes = _Tastes(family, random, ids, antirequisites)
    return {
        "format": "coursebid/1",
        "name": f"Simulated students: {name}, seed {seed}",
        "courses": catalogue,
        "antirequisites": antirequisites,
        "limits": limits,
        "students": [tastes.student(f"S{n:0{len(str(students))}}") for n in range(students)],
    }


def _course(family: Family, random: Random, name: str, usual_seats: float) -> Document:
    if family.single_seats:
        return {"id": name, "seats": 1}
    seats = max(1, round(usual_seats * random.uniform(0.6, 1.4)))
    uses = {"budget": 1000 * random.randint(8, 20)} | (
        {"labs": 1} if random.random() < 0.25 else {}
    )
    return {"id": name, "seats": seats, "min_enrolment": int(family.quorum * seats), "uses": uses}


def _limits(random: Random, catalogue: list[Document]) -> Document:
    """The must-offer courses always fit."""
    shuffled = random.sample(catalogue, len(catalogue))
    required, others = shuffled[: len(shuffled) // 12], shuffled[len(shuffled) // 12 :]
    for course in required:
        course["status"] = "must_offer"
    resources = {}
    for name, share in (("budget", 0.97 * SHARE_THAT_RUNS), ("labs", 0.8 * SHARE_THAT_RUNS)):
        needed, total = (sum(c["uses"].get(name, 0) for c in cs) for cs in (required, catalogue))
        resources[name] = max(needed, round(share * total))
    return {
        "max_offered": round(SHARE_THAT_RUNS * len(catalogue)),
        "resources": resources,
        "not_together": [[c["id"] for c in random.sample(others, 2)] for _ in required],
    }


def _further_rules(random: Random, catalogue: list[Document], apart: list[list[str]]) -> Document:
    instructors = max(1, len(catalogue) // 3)
    for number, course in enumerate(catalogue):
        course["area"] = f"area {number // COURSES_PER_TRACK + 1}"
        if "status" not in course:
            course["instructor"] = f"instructor {random.randrange(instructors) + 1}"
        if random.random() < 0.3:
            section = {"seats": course["seats"] // 2 + 1, "uses": {"budget": 6000}}
            course["extra_sections"] = [section] * random.randint(1, 2)
    taken = {name for names in apart for name in names}
    free = [c["id"] for c in catalogue if "status" not in c and c["id"] not in taken]
    tied = random.sample(free, len(free) // 12 * 2)
    sizes = Counter(course["area"] for course in catalogue)
    return {
        "together": [tied[place : place + 2] for place in range(0, len(tied), 2)],
        "areas": {area: {"at_least": n // 3, "at_most": n - n // 4} for area, n in sizes.items()},
        "teaching_load": {c["instructor"]: 3 for c in catalogue if "instructor" in c},
    }


class _Tastes:
    def __init__(
        self, family: Family, random: Random, ids: list[str], antirequisites: list[list[str]]
    ) -> None:
        self._family, self._random, self._ids = family, random, ids
        self._rivals = {tuple(sorted(pair)) for pair in antirequisites}
        popularity = [1.0 if family.single_seats else random.lognormvariate(0, 0.7) for _ in ids]
        tracks = 1 if family.single_seats else max(1, len(ids) // COURSES_PER_TRACK)
        self._tracks = [
            list(
                accumulate(
                    p * (2 * tracks if n % tracks == track else 1) for n, p in enumerate(popularity)
                )
            )
            for track in range(tracks)
        ]

    def student(self, name: str) -> Document:
        family, random = self._family, self._random
        purse = 10_000 if family.single_seats else 100 * random.randint(6, 10)
        count, room = random.randint(*family.bids), random.randint(*family.max_courses)
        worth = self._interests(max(count + 2, len(family.bundle_odds)), purse / room)
        bids: dict[tuple[str, ...], Document] = {}
        for _ in range(20 * count):
            bundle = self._bundle(list(worth), room)
            if bundle not in bids and self._rivals.isdisjoint(combinations(bundle, 2)):
                bids[bundle] = {
                    "courses": list(bundle),
                    "points": min(purse, self._offer(bundle, worth)),
                }
            if len(bids) == count:
                break
        if random.random() < 0.2 and len(bids) > 2:
            for bid in list(bids.values())[:2]:
                bid["group"] = "either"
        return {"id": name, "points": purse, "max_courses": room, "bids": list(bids.values())}

    def _interests(self, count: int, usual: float) -> dict[str, float]:
        drawn = self._random.choices(
            self._ids, cum_weights=self._random.choice(self._tracks), k=2 * count
        )
        return {
            c: usual * self._random.uniform(0.3, 1.3) for c in list(dict.fromkeys(drawn))[:count]
        }

    def _bundle(self, interests: list[str], room: int) -> tuple[str, ...]:
        odds = self._family.bundle_odds
        size = self._random.choices(range(1, len(odds) + 1), odds)[0]
        return tuple(sorted(self._random.sample(interests, min(size, room, len(interests)))))

    def _offer(self, bundle: tuple[str, ...], worth: dict[str, float]) -> int:
        if self._family.tied:
            return self._random.choice((100, 200)) * len(bundle)
        synergy = self._random.uniform(0.9, 1.3) if len(bundle) > 1 else 1
        return round(synergy * sum(worth[course] for course in bundle))
