"""Seeded auctions that use every rule."""

from random import Random

from coursebid.generating import generate_auction
from coursebid_shared.model import Auction, parse

HUGE = 10**12 // 4
POINTS = {
    "varied": lambda random: random.randint(0, 60),
    "tied": lambda random: random.choice([0, 10, 10, 20]),
    "huge": lambda random: HUGE - random.randint(0, 3),
    "mixed": lambda random: (
        random.choice([1, 10**3, 10**11]) * random.randint(0, 5) + random.randint(0, 1)
    ),
}
TIMES = ["Mon 09:00-10:30", "Mon 10:30-12:00", "Mon 10:00-11:00", "Tue 09:00-10:30"]


def generated(family, students, courses, seed=0):
    return parse(Auction, generate_auction(family, students, courses, seed))


def small(seed, points):
    return random_auction(seed, points, students=2 + seed % 4, courses=3 + seed % 3, bids=4)


def middling(seed, points):
    students, courses = 12 + seed % 5 * 6, 6 + seed % 7
    return random_auction(seed, points, students=students, courses=courses, bids=4 + seed % 3 * 2)


def of_family(seed, family):
    students = 6 if family == "many-bids" else 30
    return generated(family, students + seed % 5 * students // 5, 8 + seed % 5, seed)


def shuffled(auction, random):
    """The same auction with every list in another order, except a course's further sections."""

    def mixed(value):
        if isinstance(value, list):
            return random.sample([mixed(item) for item in value], len(value))
        if isinstance(value, dict):
            items = random.sample(list(value.items()), len(value))
            return {key: item if key == "extra_sections" else mixed(item) for key, item in items}
        return value

    return parse(Auction, mixed(auction.model_dump(mode="json")))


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
