"""Auctions for the tests of reasons and of what-if."""

import random

from coursebid_shared.model import Auction, parse


def auction(courses, students, **fields):
    """`courses` maps an id to its fields; `students` maps one to bids such as ("A+B", 5, "g")."""
    entries = []
    for name, bids in students.items():
        own = bids[0] if bids and isinstance(bids[0], dict) else {}
        written = [
            {"courses": bundle.split("+"), "points": points, "group": next(iter(group), None)}
            for bundle, points, *group in bids[bool(own) :]
        ]
        entries.append({"id": name, "points": 100, "max_courses": 3, "bids": written} | own)
    catalogue = [{"id": name, "seats": 1} | course for name, course in courses.items()]
    return parse(Auction, {"courses": catalogue, "students": entries} | fields)


def random_auction(seed, *, students=5, seats=2):
    """Small, crowded, and with every rule in play now and then."""
    chance = random.Random(seed)
    names = list("ABCDE")

    def sometimes(share, fields):
        return fields if chance.random() < share else {}

    def course():
        section = {"seats": 1, "uses": {"budget": chance.randint(0, 3)}, "instructor": "t"}
        return {
            "seats": chance.randint(1, seats),
            "uses": {"budget": chance.randint(1, 4)},
            "area": chance.choice("xy"),
            **sometimes(0.3, {"min_enrolment": chance.randint(1, 3)}),
            **sometimes(0.25, {"status": chance.choice(["must_offer"] * 4 + ["must_not_offer"])}),
            **sometimes(0.25, {"meets": ["Mon 10:00-11:00"]}),
            **sometimes(0.25, {"extra_sections": [section]}),
            **sometimes(0.3, {"instructor": "t"}),
        }

    def bid():
        bundle = "+".join(chance.sample(names, chance.choice([1, 1, 1, 2, 2, 3])))
        return bundle, chance.randint(0, 12), chance.choice([None, None, "g"])

    def student():
        own = {"points": chance.randint(10, 40), "max_courses": chance.randint(1, 3)}
        own |= sometimes(0.04, {"held": [chance.choice(names)]})
        return [own, *(bid() for _ in range(chance.randint(1, 3)))]

    limits = {
        **sometimes(0.4, {"max_offered": chance.randint(3, 4)}),
        **sometimes(0.4, {"resources": {"budget": chance.randint(7, 13)}}),
        **sometimes(0.3, {"not_together": [chance.sample(names, 2)]}),
        **sometimes(0.2, {"together": [chance.sample(names, 2)]}),
        **sometimes(0.2, {"areas": {"x": {"at_least": chance.randint(0, 1), "at_most": 2}}}),
        **sometimes(0.3, {"teaching_load": {"t": 2}}),
    }
    courses = {name: course() for name in names}
    return auction(courses, {f"s{n}": student() for n in range(students)}, limits=limits)


def with_bid_at(original, loss, points):
    changed = original.model_dump()
    student = next(s for s in changed["students"] if s["id"] == loss.student)
    student["bids"][loss.bid]["points"] = points
    return parse(Auction, changed)
