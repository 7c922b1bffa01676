"""Shows that reading, checking and pricing take time in step with the number of bids.

Run: python benchmarks/reading.py [STUDENTS]
Each step is timed on a simulated auction, and on one with a tenth of its students.
"""

import random
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from coursebid_admin.checker import check
from coursebid_admin.pricing import charges
from coursebid_shared.files import load
from coursebid_shared.files.export import auction_tables, to_csv
from coursebid_shared.model import Auction, Bid, Course, Result, Student, Winner

COURSES = 500
BIDS_EACH = 5


def simulated(students: int) -> Auction:
    rng = random.Random(0)
    names = [f"C{number:03}" for number in range(COURSES)]
    courses = [Course(id=name, seats=students // 250) for name in names]

    def bids() -> list[Bid]:
        bundles = (rng.sample(names, rng.choice((1, 1, 2))) for _ in range(BIDS_EACH))
        return [Bid(courses=bundle, points=rng.randrange(200)) for bundle in bundles]

    roster = [Student(id=f"S{n}", points=1000, max_courses=4, bids=bids()) for n in range(students)]
    return Auction(courses=courses, students=roster, pricing="clearing")


def first_come(auction: Auction) -> Result:
    """A valid result that needs no search."""
    left = Counter({course.id: course.seats for course in auction.courses})
    winners = []
    for student in auction.students:
        taken: set[str] = set()
        for number, bid in enumerate(student.bids):
            fits = len(taken) + len(bid.courses) <= student.max_courses
            if fits and all(left[name] and name not in taken for name in bid.courses):
                taken.update(bid.courses)
                left.subtract(bid.courses)
                won = Winner(student=student.id, bid=number, courses=bid.courses, points=bid.points)
                winners.append(won)
    points = sum(winner.points for winner in winners)
    offered = sorted({name for winner in winners for name in winner.courses})
    return Result(status="feasible", points=points, bound=10**9, offered=offered, winners=winners)


def seconds_by_step(students: int, folder: Path) -> dict[str, float]:
    auction = simulated(students)
    result = first_come(auction)
    (folder / "auction.json").write_text(auction.model_dump_json(exclude_defaults=True))
    for table in auction_tables(auction):
        (folder / f"{table.name}.csv").write_bytes(to_csv(table))
    steps: dict[str, Callable[[], bool]] = {
        "read JSON": lambda: len(load(folder / "auction.json").students) == students,
        "read CSV": lambda: len(load(folder).students) == students,
        "check": lambda: check(auction, result) == [],
        "clearing prices": lambda: len(charges(auction, result)) == len(result.winners),
    }
    seconds = {}
    for name, step in steps.items():
        start = time.process_time()
        if not step():
            sys.exit(f'The step "{name}" gave a wrong answer.')
        seconds[name] = time.process_time() - start
    return seconds


def main() -> None:
    students = int(sys.argv[1]) if len(sys.argv) > 1 else 100_000
    with tempfile.TemporaryDirectory() as folder:
        small, large = (seconds_by_step(n, Path(folder)) for n in (students // 10, students))
    bids = students * BIDS_EACH
    print(f"{'':16}{bids // 10:>9,} bids{bids:>10,} bids{'ratio':>7}")
    for name in small:
        ratio = large[name] / small[name]
        print(f"{name:16}{small[name]:>12.2f} s{large[name]:>13.2f} s{ratio:>7.1f}")


if __name__ == "__main__":
    main()
