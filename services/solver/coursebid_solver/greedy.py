"""Valid winners without a search, for when there is no time for one."""

from collections.abc import Callable, Iterable, Sequence
from math import sqrt

from coursebid_shared.model import Winner
from coursebid_solver.allocation import Allocation
from coursebid_solver.minimums import find_padding, unmet_floor
from coursebid_solver.problem import Problem, Solution

MOST_PASSES = 4
PADDING_STEPS = 2000


def greedy_solution(problem: Problem) -> Solution | None:
    """Opens the courses in most demand, then seats the best bids. Floors can defeat it."""
    bids = problem.bids
    order = sorted(range(len(bids)), key=lambda n: -bids[n].points / sqrt(len(bids[n].courses)))
    allocation = Allocation(problem)
    due = {course for course in allocation.offered() if allocation.lacks_quorum(course)}
    blocks = _blocks_by_demand(problem)
    for _ in range(MOST_PASSES):
        opened = _open_blocks(allocation, blocks)
        shut = set(range(len(problem.catalogue.ids))).difference(allocation.offered())
        for number in order if due else ():
            short = any(map(allocation.lacks_quorum, due.intersection(bids[number].courses)))
            if short and shut.isdisjoint(bids[number].courses) and allocation.fits(number):
                allocation.add(number)
        _seat(allocation, (n for n in order if shut.isdisjoint(bids[n].courses)))
        for block in opened:
            allocation.let_go(block)
        failed = _cancel_short_courses(allocation)
        if not failed:
            break
        blocks = [block for block in blocks if block not in failed]
    return _valid(allocation) or _valid(Allocation(problem))


def carried_over(problem: Problem, start: Sequence[Winner]) -> Solution | None:
    """What is still valid of an earlier round's winners, matched by student and courses."""
    number = {name: course for course, name in enumerate(problem.catalogue.ids)}
    won = {(w.student, tuple(sorted(number.get(name, -1) for name in w.courses))) for w in start}
    allocation = Allocation(problem)
    bids = enumerate(problem.bids)
    _seat(allocation, (n for n, b in bids if (problem.students[b.student].id, b.courses) in won))
    _cancel_short_courses(allocation)
    return _valid(allocation)


def purse_bound(problem: Problem) -> int:
    """Nobody wins more than they have, or more than they bid."""
    totals = [0] * len(problem.students)
    for bid in problem.bids:
        totals[bid.student] += bid.points
    return sum(map(min, totals, (student.points for student in problem.students)))


def _blocks_by_demand(problem: Problem) -> list[int]:
    catalogue = problem.catalogue
    offers: list[list[float]] = [[] for _ in catalogue.ids]
    for bid in problem.bids:
        for course in bid.courses:
            offers[course].append(bid.points / len(bid.courses))

    def worth(block: int) -> float:
        courses = catalogue.blocks[block]
        points = sum(sum(sorted(offers[c], reverse=True)[: catalogue.seats[c]]) for c in courses)
        uses = (use for course in courses for use in catalogue.uses[course])
        shares = (n / max(1, sum(catalogue.limits[limit].uses.values())) for limit, n in uses)
        return points / (min(sum(shares), 4 / len(offers)) or 1)

    able = [
        block
        for block, courses in enumerate(catalogue.blocks)
        if all(min(len(offers[c]), catalogue.most_seats[c]) >= catalogue.quorum[c] for c in courses)
    ]
    return sorted(able, key=worth, reverse=True)


def _open_blocks(allocation: Allocation, blocks: list[int]) -> list[int]:
    """Opens what the floors need first, then whatever else fits."""
    opened = []

    def open_one(candidates: Iterable[int]) -> bool:
        for block in candidates:
            if not allocation.runs(block) and allocation.can_open([block]):
                allocation.hold_open(block)
                opened.append(block)
                return True
        return False

    tied = allocation.catalogue.blocks
    while floor := unmet_floor(allocation):
        if not open_one(b for b in blocks if not floor.courses.isdisjoint(tied[b])):
            break
    for block in blocks:
        open_one([block])
    return opened


def _seat(allocation: Allocation, numbers: Iterable[int]) -> None:
    for number in numbers:
        if allocation.fits(number):
            allocation.add(number)


def _cancel_short_courses(allocation: Allocation) -> set[int]:
    """Drops the winners of blocks that miss a quorum, and returns those blocks."""
    catalogue, bids = allocation.catalogue, allocation.problem.bids
    failed: set[int] = set()
    while True:
        short = {catalogue.block_of[c] for c in allocation.offered() if allocation.lacks_quorum(c)}
        if short <= failed:
            return failed
        failed |= short
        courses = {course for block in short for course in catalogue.blocks[block]}
        for number in [n for n in allocation.winners if not courses.isdisjoint(bids[n].courses)]:
            allocation.remove(number)


def _valid(allocation: Allocation) -> Solution | None:
    padding = find_padding(allocation, _after(PADDING_STEPS))
    return None if padding is None else allocation.solution(padding)


def _after(calls: int) -> Callable[[], bool]:
    left = iter(range(calls))
    return lambda: next(left, None) is None
