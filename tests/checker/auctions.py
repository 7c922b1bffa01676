"""Short ways to write auctions and results, and random small ones that use every rule."""

from collections import Counter

from coursebid_shared.model import Auction, Result, Winner, parse


def course(id, seats=1, **fields):
    return {"id": id, "seats": seats, **fields}


def bid(courses, points=1, group=None):
    return {"courses": courses.split(), "points": points, "group": group}


def student(id, *bids, points=100, max_courses=4, **fields):
    return {"id": id, "points": points, "max_courses": max_courses, "bids": list(bids), **fields}


def auction(courses, students=(), limits=None, **fields):
    data = {"courses": courses, "students": list(students), "limits": limits or {}}
    return parse(Auction, data | fields)


def result(auction, won, also=(), **changes):
    """A true statement that the bids `won`, as (student, number), win and that `also` run."""
    bids = {student.id: student.bids for student in auction.students}
    winners = [
        Winner(student=s, bid=n, courses=bids[s][n].courses, points=bids[s][n].points)
        for s, n in won
    ]
    allowed = {course.id for course in auction.courses if course.status != "must_not_offer"}
    enrolled = Counter(name for winner in winners for name in winner.courses)
    enrolled.update(name for s in auction.students for name in s.held if name in allowed)
    running = [
        c for c in auction.courses if enrolled[c.id] or c.status == "must_offer" or c.id in also
    ]
    sections = {c.id: opened for c in running if (opened := _sections(c, enrolled[c.id]))}
    points = sum(winner.points for winner in winners)
    fields = {"status": "optimal", "points": points, "bound": points, "winners": winners}
    return Result(
        **fields | {"offered": [c.id for c in running], "extra_sections": sections} | changes
    )


def _sections(course, students):
    sizes = [course.seats, *(section.seats for section in course.extra_sections)]
    return sum(students > sum(sizes[:number]) for number in range(1, len(sizes)))


def random_auction(rng, **fields):
    names = list("abcde")

    def sometimes(chance, **given):
        return given if rng.random() < chance else {}

    def teaching():
        return {"uses": {"money": rng.randint(0, 3)}, "instructor": rng.choice(["x", "y", None])}

    def some(most):
        return rng.sample(names, rng.randint(1, most))

    def hour():
        start = rng.randint(9, 14)
        return f"Mon {start}:00-{start + rng.randint(1, 2)}:00"

    courses = [
        course(name, rng.randint(0, 2), area=rng.choice("PQ"), **teaching())
        | sometimes(0.25, status=rng.choice(["must_offer", "must_not_offer"]))
        | sometimes(0.3, min_enrolment=rng.randint(1, 3))
        | sometimes(0.4, meets=[hour()])
        | sometimes(0.1, prerequisites=[["z", rng.choice(names)]])
        | sometimes(0.3, extra_sections=[{"seats": 1, **teaching()}] * rng.randint(1, 2))
        for name in names
    ]
    limits = (
        sometimes(0.3, max_offered=rng.randint(1, 4))
        | sometimes(0.4, resources={"money": rng.randint(2, 8)})
        | sometimes(0.3, not_together=[some(3)])
        | sometimes(0.3, together=[some(3), some(2)])
        | sometimes(0.3, areas={"P": {"at_least": rng.randint(0, 2), "at_most": rng.randint(1, 3)}})
        | sometimes(0.3, teaching_load={"x": rng.randint(1, 2)})
    )
    students = [
        student(
            f"s{number}",
            *(bid(" ".join(some(2)), rng.randint(0, 9), rng.choice([None, "g"])) for _ in "123"),
            points=rng.randint(5, 15),
            max_courses=rng.randint(1, 3),
            **sometimes(0.3, passed=[rng.choice([*names, "z"])]),
            **sometimes(0.1, held=some(1)),
        )
        for number in range(4)
    ]
    return auction(courses, students, limits, **sometimes(0.3, antirequisites=[some(3)]), **fields)


def all_bids(auction):
    return [(s.id, number) for s in auction.students for number in range(len(s.bids))]
