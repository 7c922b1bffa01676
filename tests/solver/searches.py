"""Holds each search to a known optimum, at every step and at its end."""

import time
from contextlib import ExitStack, closing
from unittest.mock import patch

from coursebid_admin.checker import check
from coursebid_shared.errors import Infeasible
from coursebid_solver.fast.choices import Choice
from coursebid_solver.fast.search import FastSearch
from coursebid_solver.greedy import greedy_solution, purse_bound
from coursebid_solver.infeasibility import require_room_for_required
from coursebid_solver.plain.search import PlainSearch
from coursebid_solver.problem import build_problem
from coursebid_solver.results import build_result
from coursebid_solver.solving import warm_up

SECONDS_BEFORE_GIVING_UP = 120
BRANCHING = {"nodes.FEW_PACKAGES": 0, "nodes.NARROW_GAP": 0}
# Each way sends a small auction down paths that otherwise only a large one takes.
WAYS = {
    "usual": {},
    "branching": BRANCHING,
    "unlisted": {**BRANCHING, "relaxation.MOST_LISTED": 3, "relaxation.NEW_PACKAGES": 2},
    "cramped": {
        **BRANCHING,
        "seating.FIRST_PIVOTS": 4,
        "seating.FIRST_WIDTH": 0.01,
        "seating.LEAST_OPTIONS": 2,
        "seating.OPTIONS_PER_SECTION": 0,
        "remainder.SEARCH_STEPS": 6,
        "core_search.MOST_SAVED": 1,
        "frontier.MOST_BYTES": 0,
    },
    "scouting": {
        **BRANCHING,
        "search.WORTH_THREADS": 0,
        "scouting.NODES_BEFORE_SCOUTING": 0,
        "scouting.NEIGHBOURHOOD": 2,
    },
}


def problem_of(auction, optimum):
    """None where the courses that must run break a limit, which no search is asked about."""
    problem = build_problem(auction, 0)
    try:
        require_room_for_required(problem)
    except Infeasible:
        assert optimum is None
        return None
    return problem


def hold_plain_to(optimum, auction):
    if problem := problem_of(auction, optimum):
        plain = PlainSearch(problem)
        for _ in plain.steps():
            assert optimum is None or plain.outcome().bound >= optimum
        _hold_outcome_to(optimum, auction, problem, plain.outcome())


def hold_greedy_to(optimum, auction):
    problem = problem_of(auction, optimum)
    if problem and (solution := greedy_solution(problem)):
        result = build_result(auction, problem, solution, purse_bound(problem))
        assert check(auction, result) == []
        assert result.points <= optimum <= result.bound


def hold_fast_to(optimum, auction, way="usual"):
    if not (problem := problem_of(auction, optimum)):
        return
    warm_up()
    with ExitStack() as patches:
        for name, value in WAYS[way].items():
            patches.enter_context(patch(f"coursebid_solver.fast.{name}", value))
        _hold_outcome_to(optimum, auction, problem, _watched(_fast(problem), optimum))
        if optimum:
            # A bound that is too low shows only while the optimum is still to be found. So the
            # search runs again, told that it has all but one point of it already.
            search = _fast(problem)
            search._best = Choice(optimum // search._market.unit - 1, None, search._market.states)
            _hold_outcome_to(optimum, auction, problem, _watched(search, optimum))


def _fast(problem):
    return FastSearch(problem, time.monotonic() + SECONDS_BEFORE_GIVING_UP)


def _watched(search, optimum):
    with closing(search.turns()) as turns:
        for _ in turns:
            assert optimum is None or (search.points or 0) <= optimum <= search.bound
    return search.outcome()


def _hold_outcome_to(optimum, auction, problem, outcome):
    assert outcome.finished
    if optimum is None:
        assert outcome.best is None
        return
    result = build_result(auction, problem, outcome.best, outcome.bound)
    assert (result.status, outcome.best.points, result.bound) == ("optimal", optimum, optimum)
    assert check(auction, result) == []
