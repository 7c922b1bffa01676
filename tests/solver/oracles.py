"""The optimum by means that share nothing with the solver. None stands for infeasible."""

from fractions import Fraction

from benchmarks.solver.peers import highs
from benchmarks.solver.programme import IntegerProgramme
from tests.solver.auctions import HUGE

MODEST = 2000


def exhaustive_optimum(auction):
    """Tries every assignment of the integer programme, in exact arithmetic."""
    programme = IntegerProgramme(auction)
    spare, uses = [], [[] for _ in programme.points]
    for row, (terms, most) in enumerate(programme.rows):
        whole = [(column, int(Fraction(str(amount)) * 10_000)) for column, amount in terms]
        spare.append(int(Fraction(str(most)) * 10_000) - sum(min(0, n) for _, n in whole))
        for column, amount in whole:
            uses[column].append((row, amount))

    def best(column, spare):
        if min(spare, default=0) < 0:
            return None
        if column == len(uses):
            return 0
        totals = []
        for value in (0, 1):
            left = list(spare)
            for row, amount in uses[column]:
                left[row] -= value * amount - min(0, amount)
            if (rest := best(column + 1, left)) is not None:
                totals.append(rest + value * programme.points[column])
        return max(totals, default=None)

    return best(0, spare)


def highs_optimum(auction):
    """HiGHS cannot tell HUGE from HUGE - 1, so it gets an auction that ranks all winners alike."""
    if max(student.points for student in auction.students) < HUGE // 2:
        return _by_highs(auction)
    students = [
        student.model_copy(
            update={
                "points": _rebased(student.points, HUGE, MODEST),
                "bids": [
                    bid.model_copy(update={"points": _rebased(bid.points, HUGE, MODEST)})
                    for bid in student.bids
                ],
            }
        )
        for student in auction.students
    ]
    points = _by_highs(auction.with_students(students))
    return points and _rebased(points, MODEST, HUGE)


def _rebased(points, old, new):
    times = (points + old // 2) // old
    return points + times * (new - old)


def _by_highs(auction):
    programme = IntegerProgramme(auction)
    _, points, bound = highs(programme.points, programme.rows, 300, presolve=False)[-1]
    assert points is None or points == bound
    return points
