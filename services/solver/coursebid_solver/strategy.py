"""Runs the compiled search where it can, with the simple methods as a safety net."""

import sys
import time
from collections.abc import Sequence
from contextlib import closing
from functools import cached_property

from coursebid_shared.model import Winner
from coursebid_solver.clock import Clock
from coursebid_solver.fast.market import fits_in_floats
from coursebid_solver.greedy import carried_over, greedy_solution, purse_bound
from coursebid_solver.plain.search import PlainSearch
from coursebid_solver.problem import Outcome, Problem, Solution

LOADING_SECONDS = 0.8
# These two are multiples of the time that preparing the problem took.
SETTING_UP_TIME = 4.0
GREEDY_TIME = 3.0
SECONDS_BEFORE_START = 1.0
"""A search that finishes sooner has no use for the earlier winners."""
COMPILING = "Compiling the solver, which takes about half a minute and happens only once."
STILL_COMPILING = (
    "The time limit came first, so these winners come from a simpler method. "
    "Compiling goes on: solve again in a minute for better ones."
)


class _SafetyNet:
    """Solutions that need no search. Each is worked out at most once."""

    def __init__(self, problem: Problem, start: Sequence[Winner]) -> None:
        self._problem, self._start = problem, start

    @cached_property
    def earlier(self) -> Solution | None:
        return carried_over(self._problem, self._start) if self._start else None

    @cached_property
    def best(self) -> Solution | None:
        return _better(greedy_solution(self._problem), self.earlier)


def search(problem: Problem, start: Sequence[Winner], clock: Clock, preparing: float) -> Outcome:
    net = _SafetyNet(problem, start)
    needed = SETTING_UP_TIME * preparing
    loading = 0 if "coursebid_solver.fast.search" in sys.modules else LOADING_SECONDS
    possible = fits_in_floats(problem.catalogue) and clock.left > needed + loading
    if possible and _compiled_in_time(problem, net, clock, needed):
        return _search_fast(problem, net, clock, preparing)
    return _search_plainly(problem, net, clock)


def _compiled_in_time(problem: Problem, net: _SafetyNet, clock: Clock, needed: float) -> bool:
    from coursebid_solver.fast.compiling import compilation

    if compilation().done():
        return True
    clock.note(COMPILING)
    points, bound = net.best.points if net.best else None, purse_bound(problem)
    while not compilation().done():
        if clock.left < needed + LOADING_SECONDS:
            clock.note(STILL_COMPILING)
            return False
        if clock.is_news(points):
            clock.report(points, bound)
        time.sleep(0.05)
    return True


def _search_plainly(problem: Problem, net: _SafetyNet, clock: Clock) -> Outcome:
    best, bound = net.best, purse_bound(problem)
    if clock.left < len(problem.bids) * 2e-5:
        return Outcome(best, bound, False)
    clock.deadline -= len(problem.bids) * 1e-5
    plain = PlainSearch(problem, cap_by_live_bids=True, best=best)
    for step in plain.steps(clock.expired):
        if clock.is_news(step.best):
            clock.report(step.best, bound)
    outcome = plain.outcome()
    return outcome._replace(bound=min(bound, outcome.bound))


def _search_fast(problem: Problem, net: _SafetyNet, clock: Clock, preparing: float) -> Outcome:
    from coursebid_solver.fast.search import FastSearch

    fast = FastSearch(problem, clock.deadline)
    start_due = clock.elapsed + min(SECONDS_BEFORE_START, clock.left / 10)
    spare: Solution | None = None
    with closing(fast.turns()) as turns:
        for _ in turns:
            if fast.priced and clock.elapsed > start_due:
                start_due = float("inf")
                if net.earlier:
                    fast.take_up(net.earlier)
            if fast.points is None and clock.left < GREEDY_TIME * preparing:
                spare = net.best
            if clock.is_news(fast.points):
                clock.report(fast.points, fast.bound)
    outcome = fast.outcome()
    if not outcome.finished:
        spare = spare or (net.earlier if outcome.best else net.best)
        return outcome._replace(best=_better(outcome.best, spare))
    if fast.swayed:
        # Among equal optima, the winners must be those that a search from nothing finds.
        afresh = FastSearch(problem, clock.deadline, optimum=outcome.bound)
        for _ in afresh.turns():
            if clock.is_news(fast.points):
                clock.report(fast.points, fast.bound)
        return outcome._replace(best=_better(afresh.outcome().best, outcome.best))
    return outcome


def _better(one: Solution | None, other: Solution | None) -> Solution | None:
    return one if other is None or (one and one.points >= other.points) else other
