"""Finds the winners of an auction. Numba is imported only when the compiled search is needed."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import islice

from coursebid_shared.errors import Unavailable
from coursebid_shared.model import Auction, Progress, Result, Winner
from coursebid_solver.clock import Clock
from coursebid_solver.infeasibility import (
    no_valid_offering,
    require_room_for_required,
    unmet_minimums,
)
from coursebid_solver.plain.search import PlainSearch
from coursebid_solver.problem import Outcome, Problem, build_problem
from coursebid_solver.results import build_result

TINY_BIDS = 32
TINY_STEPS = 600
FINISHING_TIME = 1.5
"""Kept back for building the result, as a multiple of the time that preparing took."""


def solve(
    auction: Auction,
    *,
    time_limit: float = 60.0,
    seed: int | None = None,
    start: Sequence[Winner] = (),
    progress: Callable[[Progress], None] | None = None,
) -> Result:
    """The best winners found within the time limit, and a bound that no valid result exceeds.

    `start` holds an earlier round's winners, and may be stale. It helps a search that is cut
    short, and does not change the winners of one that finishes.
    """
    clock = Clock(time_limit, progress)
    problem = build_problem(auction, seed)
    require_room_for_required(problem)
    preparing = clock.elapsed
    clock.deadline -= FINISHING_TIME * preparing

    outcome = _solve_if_tiny(problem, clock)
    if outcome is None:
        from coursebid_solver.strategy import search

        outcome = search(problem, start, clock, preparing)
    if outcome.best is None:
        if outcome.finished:
            raise no_valid_offering(problem)
        raise Unavailable(
            f"No valid offering was found in time. Allow more. {unmet_minimums(problem)}"
        )
    result = build_result(auction, problem, outcome.best, outcome.bound)
    clock.report(result.points, result.bound)
    return result


@cache
def warm_up() -> None:
    """Compiles the kernels or loads them from the cache, with all else that a round imports."""
    from coursebid_solver.fast import compiling, rehearsal
    from coursebid_solver.reasons import explain
    from coursebid_solver.strategy import search

    halves = compiling.compilation()
    nobody = Auction(courses=[], students=[])
    explain(nobody, solve(nobody))
    halves.wait()
    rehearsal.price()
    rehearsal.seat()
    search(rehearsal.one_bid(), (), Clock(60, None), 0)


def _solve_if_tiny(problem: Problem, clock: Clock) -> Outcome | None:
    """The plain search is done with these before the compiled one has loaded."""
    if len(problem.bids) > TINY_BIDS:
        return None
    plain = PlainSearch(problem, cap_by_live_bids=True)
    for _ in islice(plain.steps(lambda: clock.left < -0.1), TINY_STEPS):
        pass
    outcome = plain.outcome()
    return outcome if outcome.finished else None
