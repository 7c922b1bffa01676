"""The auction as a policy, with the product's own solver, prices and reasons."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from hashlib import sha256

from coursebid.simulation.bidders import Bidder, Turn
from coursebid.simulation.policy import Allocation, Participant
from coursebid.simulation.tastes import Tastes
from coursebid_admin.outcomes import course_outcomes
from coursebid_admin.pricing import charges
from coursebid_bidding.agent.situation import Situation
from coursebid_shared.eligibility import Eligibility
from coursebid_shared.model import (
    Auction,
    Bid,
    CourseOutcome,
    Explanation,
    Loss,
    Result,
    Setup,
    Student,
)
from coursebid_solver.reasons import explain
from coursebid_solver.solving import solve

MOST_ROUNDS = 3


class Solves:
    """Variants of the auction often get the same bids, and then need only one solve."""

    def __init__(self) -> None:
        self._known: dict[tuple[bytes, int], Result] = {}

    def result(self, auction: Auction, seed: int) -> Result:
        deciding = auction.model_dump_json(exclude={"rounds", "pricing"})
        key = sha256(deciding.encode()).digest(), seed
        if key not in self._known:
            self._known[key] = solve(auction, seed=seed, time_limit=auction.schedule.solve_seconds)
        return self._known[key]


class Auctioning:
    def __init__(self, setup: Setup, bidder_of: Callable[[str], Bidder], solves: Solves) -> None:
        self._setup, self._bidder_of, self._solves = setup, bidder_of, solves
        self._eligibility = Eligibility(setup)
        self._market: dict[str, CourseOutcome] = {}

    def allocate(self, participants: Sequence[Participant], seed: int) -> Allocation:
        turns = [
            Turn(self._seen_by(tastes.student), tastes, tastes.student.points // left, left == 1)
            for tastes, left in participants
        ]
        allocation = Allocation([], {turn.tastes.student.id: [] for turn in turns})
        rounds = self._binding if self._setup.rounds == "binding" else self._provisional
        rounds(turns, allocation, seed)
        return allocation

    def _provisional(self, turns: list[Turn], allocation: Allocation, seed: int) -> None:
        bids = [self._bidder(turn).bid(turn) for turn in turns]
        for number in range(1, MOST_ROUNDS + 1):
            auction, result = self._solve(turns, bids, allocation, seed)
            self._market = _market(auction, result)
            if number == MOST_ROUNDS or not any(self._bidder(t).may_revise(t) for t in turns):
                break
            losses: dict[str, dict[int, Loss]] = defaultdict(dict)
            for loss in explain(auction, result, solving_seconds=0).losses:
                losses[loss.student][loss.bid] = loss
            revised = [
                self._bidder(turn).revise(
                    turn._replace(situation=self._seen_by(student, current=True)),
                    losses[student.id],
                    number,
                )
                if self._bidder(turn).may_revise(turn)
                else student.bids
                for turn, student in zip(turns, auction.students, strict=True)
            ]
            if revised == bids:
                break
            bids = revised
        _award(auction, result, allocation)

    def _binding(self, turns: list[Turn], allocation: Allocation, seed: int) -> None:
        now = turns
        for number in range(MOST_ROUNDS):
            bids = [self._bidder(turn).bid(turn) if turn.situation.room else [] for turn in now]
            if number and not any(bids):
                return
            auction, result = self._solve(now, bids, allocation, seed)
            _award(auction, result, allocation)
            market = _market(auction, result)
            # Later rounds sell leftovers, and say little about what a seat will take next year.
            if not number:
                self._market = market
            if not result.winners:
                return
            now = [self._after_binding(turn, allocation, market) for turn in turns]

    def _after_binding(
        self, turn: Turn, allocation: Allocation, market: dict[str, CourseOutcome]
    ) -> Turn:
        before = turn.tastes.student
        paid = allocation.paid.get(before.id, 0)
        update = {"points": before.points - paid, "held": [*allocation.courses[before.id]]}
        student = before.model_copy(update=update)
        return turn._replace(
            situation=replace(self._seen_by(student, current=True), market=market),
            tastes=Tastes(student, self._eligibility),
            allowance=max(turn.allowance - paid, 0),
        )

    def _solve(
        self, turns: list[Turn], bids: list[list[Bid]], allocation: Allocation, seed: int
    ) -> tuple[Auction, Result]:
        students = [
            turn.tastes.student.model_copy(update={"bids": own})
            for turn, own in zip(turns, bids, strict=True)
        ]
        auction = self._setup.with_students(students)
        result = self._solves.result(auction, seed)
        allocation.unproven_solves += result.status != "optimal"
        return auction, result

    def _seen_by(self, student: Student, *, current: bool = False) -> Situation:
        return Situation(self._setup, self._eligibility, student, self._market, current)

    def _bidder(self, turn: Turn) -> Bidder:
        return self._bidder_of(turn.tastes.student.id)


def _market(auction: Auction, result: Result) -> dict[str, CourseOutcome]:
    return {outcome.course: outcome for outcome in course_outcomes(auction, result, Explanation())}


def _award(auction: Auction, result: Result, allocation: Allocation) -> None:
    allocation.offered = result.offered
    for winner, charge in zip(result.winners, charges(auction, result), strict=True):
        allocation.courses[winner.student] += winner.courses
        allocation.paid[winner.student] = allocation.paid.get(winner.student, 0) + charge
