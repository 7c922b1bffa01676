"""The plain search's first steps, told in the auction's own names."""

from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

from coursebid_shared.model import Auction
from coursebid_solver.infeasibility import require_room_for_required
from coursebid_solver.plain.search import PlainSearch, Step
from coursebid_solver.problem import Problem, build_problem

MOST_STEPS = 200
LEAST_STEPS = 10
MOST_BID_VISITS = 1_000_000
"""Each step looks at every live bid, so a large auction gets fewer steps."""


class NamedBid(NamedTuple):
    student: str
    courses: list[str]
    points: int


class TracedStep(NamedTuple):
    step: Step
    bid: NamedBid | None
    seats_left: list[int]
    """By course, in the order of `Trace.courses`."""


class Trace(NamedTuple):
    courses: list[str]
    steps: list[TracedStep]
    finished: bool


def trace(auction: Auction, seed: int | None, must_stop: Callable[[], bool]) -> Trace:
    problem = build_problem(auction, seed)
    require_room_for_required(problem)
    number = {name: course for course, name in enumerate(problem.catalogue.ids)}
    courses = [course.id for course in auction.courses if course.status != "must_not_offer"]
    most = min(MOST_STEPS, max(LEAST_STEPS, MOST_BID_VISITS // max(1, len(problem.bids))))
    search = PlainSearch(problem)
    steps = [
        TracedStep(
            step,
            _named(problem, step.bid),
            [search.allocation.seats_left(number[name]) for name in courses],
        )
        for step in islice(search.steps(must_stop), most + 1)
    ]
    return Trace(courses, steps[:most], search.outcome().finished)


def _named(problem: Problem, number: int | None) -> NamedBid | None:
    if number is None:
        return None
    entry = problem.bids[number]
    student = problem.students[entry.student]
    return NamedBid(student.id, student.bids[entry.position].courses, entry.points)
