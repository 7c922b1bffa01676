"""How many students chose each course and each pair of courses, with small groups hidden."""

from collections import Counter
from collections.abc import Iterable
from itertools import combinations, islice

from pydantic import Field

from coursebid_shared.model import Record, Student

SMALLEST_GROUP = 5
# A longer list says little about any pair in it, and its pairs grow with its square.
MOST_COURSES_PAIRED = 40


class PairCount(Record):
    courses: tuple[str, str]
    students: int


class Choices(Record):
    """A course or a pair that fewer than five students chose is left out."""

    students: int = Field(default=0, description="Students who chose anything.")
    courses: dict[str, int] = {}
    pairs: list[PairCount] = []


def courses_bid_on(student: Student) -> list[str]:
    return list(dict.fromkeys(course for bid in student.bids for course in bid.courses))


def count_choices(lists: Iterable[Iterable[str]]) -> Choices:
    """`lists` holds the courses of one student after another."""
    students = 0
    courses: Counter[str] = Counter()
    pairs: Counter[tuple[str, str]] = Counter()
    for listed in lists:
        chosen = dict.fromkeys(listed).keys()
        students += bool(chosen)
        courses.update(chosen)
        pairs.update(combinations(sorted(islice(chosen, MOST_COURSES_PAIRED)), 2))
    shown = sorted(pair for pair, count in pairs.items() if count >= SMALLEST_GROUP)
    return Choices(
        students=students,
        courses={name: n for name, n in sorted(courses.items()) if n >= SMALLEST_GROUP},
        pairs=[PairCount(courses=pair, students=pairs[pair]) for pair in shown],
    )
