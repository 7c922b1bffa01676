"""Turns a search's solution into the result, with no wanted seat left empty."""

from coursebid_shared.model import Auction, Result, Winner
from coursebid_solver.allocation import Allocation
from coursebid_solver.minimums import unmet_floor
from coursebid_solver.problem import Problem, Solution
from coursebid_solver.ties import settle_ties


def build_result(auction: Auction, problem: Problem, solution: Solution, bound: int) -> Result:
    allocation = _filled(problem, solution)
    catalogue = problem.catalogue
    running = {catalogue.ids[course] for course in allocation.offered()}
    opened = {name: allocation.further_sections(n) for n, name in enumerate(catalogue.ids)}
    return Result(
        status="optimal" if allocation.points == bound else "feasible",
        points=allocation.points,
        bound=bound,
        offered=[course.id for course in auction.courses if course.id in running],
        winners=_winners(auction, allocation),
        ineligible=problem.ineligible,
        extra_sections={c.id: opened[c.id] for c in auction.courses if opened[c.id]},
    )


def _filled(problem: Problem, solution: Solution) -> Allocation:
    """Repeats, as an empty course made needless or a tie lost can make room for more winners."""
    allocation = Allocation.of(problem, solution)
    padding = _needed(allocation, solution.padding)
    while True:
        _add_losers(allocation)
        before, padding = padding, _needed(allocation, padding)
        if padding == before and not settle_ties(allocation):
            return allocation


def _needed(allocation: Allocation, padding: list[int]) -> list[int]:
    kept = []
    for block in padding:
        allocation.let_go(block)
        if not allocation.runs(block) and unmet_floor(allocation):
            allocation.hold_open(block)
            kept.append(block)
    return kept


def _add_losers(allocation: Allocation) -> None:
    """Repeats while courses open, since a course may be tied to one that has no quorum."""
    catalogue, bids = allocation.catalogue, allocation.problem.bids
    hopeless = {
        course
        for block, courses in enumerate(catalogue.blocks)
        for course in courses
        if not allocation.seats_left(course)
        or (not allocation.runs(block) and any(catalogue.quorum[tied] > 1 for tied in courses))
    }
    losers = [number for number, bid in enumerate(bids) if hopeless.isdisjoint(bid.courses)]
    losers = [number for number in losers if allocation.fits(number)]
    losers.sort(key=lambda number: -bids[number].points)
    offered = None
    while offered != (offered := allocation.offered()):
        for number in losers:
            if allocation.fits(number):
                allocation.add(number)
                blocks = (catalogue.blocks[catalogue.block_of[c]] for c in bids[number].courses)
                if any(allocation.lacks_quorum(c) for courses in blocks for c in courses):
                    allocation.remove(number)


def _winners(auction: Auction, allocation: Allocation) -> list[Winner]:
    problem = allocation.problem
    won: dict[str, list[int]] = {}
    for number in allocation.winners:
        bid = problem.bids[number]
        won.setdefault(problem.students[bid.student].id, []).append(bid.position)
    return [
        Winner(student=one.id, bid=n, courses=one.bids[n].courses, points=one.bids[n].points)
        for one in auction.students
        for n in sorted(won.get(one.id, ()))
    ]
