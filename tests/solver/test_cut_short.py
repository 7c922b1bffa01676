"""Wherever a solve is stopped, its winners are valid and its bound is true."""

import math
from contextlib import closing
from itertools import count

import pytest

import coursebid
from coursebid_shared.model import Winner
from coursebid_solver.fast import nodes, relaxation, remainder, search, seating
from coursebid_solver.problem import build_problem
from coursebid_solver.results import build_result
from coursebid_solver.solving import solve, warm_up
from tests.solver.auctions import generated
from tests.solver.oracles import highs_optimum


@pytest.fixture(autouse=True, scope="module")
def compiled():
    warm_up()


def assert_sound(auction, result, optimum):
    assert coursebid.verify(auction, result) == []
    assert result.points <= optimum <= result.bound


@pytest.mark.parametrize("family", ["standard", "rules", "high-minimums"])
def test_the_bound_holds_when_the_kernels_are_stopped_at_any_call(family, monkeypatch):
    auction = generated(family, 40, 12, seed=1)
    problem, optimum = build_problem(auction, 0), highs_optimum(auction)
    monkeypatch.setattr(nodes, "FEW_PACKAGES", 0)
    monkeypatch.setattr(relaxation, "MOST_LISTED", 12)
    calls = [(relaxation, "cool"), (remainder, "search_packages"), (seating, "CoreSearch")]

    def stopping(function, fast, ticks, last):
        def call(*arguments):
            fast._stop[0] |= next(ticks) >= last
            return function(*arguments)

        return call

    for step in count():
        fast, ticks = search.FastSearch(problem, math.inf), count()
        with monkeypatch.context() as patch, closing(fast.turns()) as turns:
            for module, name in calls:
                patch.setattr(module, name, stopping(getattr(module, name), fast, ticks, step**2))
            for _ in turns:
                pass
        best, bound, finished = fast.outcome()
        assert bound >= optimum
        if best:
            assert_sound(auction, build_result(auction, problem, best, bound), optimum)
        if finished:
            assert best.points == optimum
            assert step > 3
            return


@pytest.mark.parametrize("family", ["standard", "rules", "large-bundles"])
def test_any_time_limit_gives_valid_winners_and_a_true_bound(family):
    auction = generated(family, 200, 24)
    optimum = solve(auction)
    assert optimum.status == "optimal"
    for seconds in (0, 0.01, 0.02, 0.05):
        reports = []
        result = solve(auction, time_limit=seconds, progress=reports.append)
        assert_sound(auction, result, optimum.points)
        assert all((report.points or 0) <= optimum.points <= report.bound for report in reports)


@pytest.mark.parametrize("family", ["standard", "many-bids"])
def test_the_time_limit_ends_a_search_that_would_take_hours(family):
    auction = generated(family, 3000 if family == "standard" else 600, 200)
    result = solve(auction, time_limit=1)
    assert result.status == "feasible"
    assert result.points > 0
    assert coursebid.verify(auction, result) == []


def test_a_round_with_no_time_keeps_the_points_of_the_earlier_winners():
    auction = generated("standard", 200, 24)
    earlier = solve(auction)
    assert solve(auction, time_limit=0).points < earlier.points
    assert solve(auction, time_limit=0, start=earlier.winners).points == earlier.points


@pytest.mark.parametrize("seconds", [0, 60])
def test_earlier_winners_that_no_longer_fit_do_no_harm(seconds):
    auction = generated("rules", 200, 24)
    stale = [
        *solve(generated("loose", 200, 24)).winners,
        *solve(auction).winners[::2],
        Winner(student="gone", bid=9, courses=["dropped"], points=5),
    ]
    assert_sound(auction, solve(auction, time_limit=seconds, start=stale), solve(auction).points)
