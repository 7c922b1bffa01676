"""What a user sees while the kernels are not compiled yet."""

import pytest

import coursebid
from coursebid_solver import strategy
from coursebid_solver.fast import compiling
from coursebid_solver.solving import solve, warm_up
from tests.solver.auctions import generated

AUCTION = generated("standard", 60, 12)


@pytest.fixture(autouse=True)
def compiled():
    warm_up()


def solve_while_compiling(monkeypatch, done, seconds):
    monkeypatch.setattr(compiling.Compilation, "done", lambda _: done())
    reports = []
    result = solve(AUCTION, time_limit=seconds, progress=reports.append)
    assert coursebid.verify(AUCTION, result) == []
    return result, [report.note for report in reports if report.note]


def test_the_first_run_says_that_it_compiles_and_then_solves(monkeypatch):
    usual, answers = solve(AUCTION), iter([False] * 3)
    result, notes = solve_while_compiling(monkeypatch, lambda: next(answers, True), 60)
    assert (result, notes) == (usual, [strategy.COMPILING])


def test_the_time_limit_does_not_wait_for_the_compiler(monkeypatch):
    optimum = solve(AUCTION).points
    result, notes = solve_while_compiling(monkeypatch, lambda: False, 1.5)
    assert notes == [strategy.COMPILING, strategy.STILL_COMPILING]
    assert 0 < result.points <= optimum <= result.bound


def test_a_later_process_finds_the_kernels_cached():
    assert compiling.Compilation().done()
