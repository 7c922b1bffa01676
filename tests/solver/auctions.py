"""Seeded auctions that use every rule, and the ways to solve them."""

import math
from random import Random

from coursebid.generating import generate_auction
from coursebid_shared.errors import Infeasible
from coursebid_shared.model import Auction, parse
from coursebid_solver.fast.search import FastSearch
from coursebid_solver.infeasibility import require_room_for_required
from coursebid_solver.plain.search import PlainSearch
from coursebid_solver.problem import build_problem
from coursebid_solver.results import build_result
from coursebid_solver.solving import warm_up

POINTS = {
    "varied": lambda random: random.randint(0, 60),
    "tied": lambda random: random.choice([0, 10, 10, 20]),
    "huge": lambda random: 10**12 // 4 - random.randint(0, 3),
    "mixed": lambda random: (
        random.choice([1, 10**3, 10**11]) * random.randint(0, 5) + random.randint(0, 1)
    ),
}
TIMES = ["Mon 09:00-10:30", "Mon 10:30-12:00", "Mon 10:00-11:00", "Tue 09:00-10:30"]


def generated(family, students, courses, seed=0):
    return parse(Auction, generate_auction(family, students, courses, seed))


def random_auction(seed, points, *, students, courses, bids):
    random = Random(f"{seed} {points}")
    ids = [f"c{number}" for number in range(courses)]
    seats = max(2, 2 * students // courses)
    catalogue = [_course(random, name, seats) for name in ids]
    roster = [
        _student(random, f"s{n}", ids, POINTS[points], bids, 0.6 / students)
        for n in range(students)
    ]
    document = {
        "courses": catalogue,
        "antirequisites": [random.sample([*ids, "old"], 2) for _ in range(random.randint(0, 2))],
        "limits": _limits(random, ids),
        "students": roster,
    }
    return parse(Auction, document)


def _course(random, name, seats):
    def taught():
        return {
            "seats": random.randint(1, seats),
            "uses": {"budget": random.choice([0, 0.1, 0.2, 0.3, 0.5])},
            "instructor": random.choice(["ada", "bo", None]),
            "load": random.choice([0.5, 1]),
        }

    course = {"id": name, **taught(), "area": random.choice(["core", "arts", None])}
    course["seats"] *= random.random() > 0.05
    course["status"] = random.choices(["negotiable", "must_offer", "must_not_offer"], [16, 2, 1])[0]
    course["min_enrolment"] = random.choice([0, 0, 1, random.randint(1, seats)])
    course["meets"] = random.sample(TIMES, random.random() < 0.3)
    course["prerequisites"] = [["old", "older"]] * (random.random() < 0.1)
    course["extra_sections"] = [taught() for _ in range(random.choice([0, 0, 0, 1, 2]))]
    return course


def _student(random, name, ids, points, bids, chance_of_held):
    return {
        "id": name,
        "points": min(10**12, sum(points(random) for _ in range(random.randint(2, 4)))),
        "max_courses": random.randint(1, 5),
        "passed": random.sample(["old", "older", ids[0]], random.random() < 0.5),
        "held": random.sample(ids, random.random() < chance_of_held),
        "bids": [
            {
                "courses": random.sample(ids, random.choice([1, 1, 2, 2, 3])),
                "points": points(random),
                "group": random.choice([None, None, "g", "h"]),
            }
            for _ in range(random.randint(1, bids))
        ],
    }


def _limits(random, ids):
    count = len(ids)
    limits = {
        "max_offered": random.randint(count // 2, count),
        "resources": {"budget": random.randint(count, 3 * count) / 10},
        "not_together": [random.sample(ids, random.randint(2, 3))],
        "together": [random.sample(ids, 2) for _ in range(random.randint(1, 2))],
        "areas": {
            "core": {"at_least": random.randint(0, count // 4 + 1)},
            "arts": {"at_most": random.randint(1, count // 3 + 1)},
        },
        "teaching_load": {"ada": random.randint(1, count // 3 + 1)},
    }
    return {name: limit for name, limit in limits.items() if random.random() < 0.5}


def plainly(auction):
    """The plain search's result, or None if it finds the auction infeasible."""

    def search(problem):
        plain = PlainSearch(problem)
        for _ in plain.steps():
            pass
        return plain.outcome()

    return _finished(auction, search)


def fast(auction, watch=lambda search: None):
    """The same for the compiled search, which `solve` would skip on a tiny auction."""

    def search(problem):
        warm_up()
        compiled = FastSearch(problem, math.inf)
        for _ in compiled.turns():
            watch(compiled)
        return compiled.outcome()

    return _finished(auction, search)


def _finished(auction, search):
    problem = build_problem(auction, 0)
    try:
        require_room_for_required(problem)
    except Infeasible:
        return None
    best, bound, finished = search(problem)
    assert finished
    return best and build_result(auction, problem, best, bound)
