"""Finds the winners of an auction."""

import time
from collections.abc import Callable, Sequence

from coursebid_shared.errors import Unavailable
from coursebid_shared.model import Auction, Progress, Result, Winner
from coursebid_solver.greedy import carried_over, greedy_solution, purse_bound
from coursebid_solver.infeasibility import (
    no_valid_offering,
    require_room_for_required,
    unmet_minimums,
)
from coursebid_solver.plain.search import PlainSearch
from coursebid_solver.problem import build_problem
from coursebid_solver.results import build_result


def solve(
    auction: Auction,
    *,
    time_limit: float = 60.0,
    seed: int | None = None,
    start: Sequence[Winner] = (),
    progress: Callable[[Progress], None] | None = None,
) -> Result:
    """The best winners found within the time limit, and a bound that no valid result exceeds."""
    began = time.monotonic()
    problem = build_problem(auction, (auction.seed or 0) if seed is None else seed)
    require_room_for_required(problem)
    deadline = began + time_limit - 2 * (time.monotonic() - began)
    search = PlainSearch(problem, cap_by_live_bids=True, best=greedy_solution(problem))
    for _ in search.steps(lambda: time.monotonic() > deadline):
        pass
    best, bound, finished = search.outcome()
    earlier = carried_over(problem, start) if start and not finished else None
    if earlier and (best is None or earlier.points > best.points):
        best = earlier
    if best is None:
        if finished:
            raise no_valid_offering(problem)
        raise Unavailable(f"No valid offering was found in time. {unmet_minimums(problem)}")
    result = build_result(auction, problem, best, min(bound, purse_bound(problem)))
    if progress:
        progress(
            Progress(seconds=time.monotonic() - began, points=result.points, bound=result.bound)
        )
    return result


def warm_up() -> None:
    """Compiles the kernels, or loads them where they are cached."""
