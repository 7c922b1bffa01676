"""Reasons are set against the independent checker, and prices against a second solve."""

from collections import Counter
from contextlib import suppress

import pytest

from coursebid_admin.checker import check
from coursebid_shared.errors import Infeasible
from coursebid_shared.model import Winner
from coursebid_solver.reasons import explain
from coursebid_solver.solving import solve, warm_up
from tests.reasons.auctions import random_auction, with_bid_at

RULES = {
    "ineligible": {1, 2, 4, 5},
    "own_bid": {1, 2, 3, 4},
    "outbid": {6, 9, 15},
    "not_running": {6, 7, 8, 9, 10, 13, 14, 15},
}


def solved(seeds, **size):
    warm_up()
    cases = []
    for seed in seeds:
        with suppress(Infeasible):
            case = random_auction(seed, **size)
            cases.append((case, solve(case)))
    return cases


@pytest.fixture(scope="module")
def small():
    return solved(range(120))


def wins(case, loss, points, seed=0):
    result = solve(with_bid_at(case, loss, points), seed=seed)
    assert result.status == "optimal"
    return any((w.student, w.bid) == (loss.student, loss.bid) for w in result.winners)


def student_of(case, loss):
    return next(student for student in case.students if student.id == loss.student)


def test_every_losing_bid_and_idle_course_has_one_reason(small):
    for case, result in small:
        told = explain(case, result, solving_seconds=0)
        bids = [(s.id, number) for s in case.students for number in range(len(s.bids))]
        assert sorted((x.student, x.bid) for x in [*told.losses, *result.winners]) == sorted(bids)
        assert sorted([*told.not_running, *result.offered]) == list("ABCDE")
        assert not any(s.id in x.reason.split() for x in told.losses for s in case.students)


def test_adding_the_bid_breaks_a_rule_of_the_kind_given(small):
    kinds = Counter()
    for case, result in small:
        for loss in explain(case, result, solving_seconds=0).losses:
            bid = student_of(case, loss).bids[loss.bid]
            added = Winner(student=loss.student, bid=loss.bid, **bid.model_dump(exclude={"group"}))
            offered = sorted({*result.offered, *bid.courses})
            update = {"winners": [*result.winners, added], "offered": offered}
            broken = {v.rule for v in check(case, result.model_copy(update=update))}
            assert broken & RULES[loss.kind], (loss, broken)
            kinds[loss.kind] += 1
    assert min(kinds[kind] for kind in RULES) > 30


def test_a_price_found_by_exchange_wins_when_solved_again(small):
    tried = 0
    for case, result in small + solved(range(8), students=25, seats=7):
        for loss in explain(case, result, solving_seconds=0).losses:
            if loss.wins_at is not None:
                tried += 1
                assert wins(case, loss, loss.wins_at, seed=tried), loss
    assert tried > 200


def test_in_a_small_auction_the_price_is_the_least_that_is_sure_to_win(small):
    for case, result in small[:50]:
        for loss in explain(case, result, solving_seconds=600).losses:
            if loss.kind == "ineligible":
                continue
            too_low = loss.wins_at - 1 if loss.wins_at else student_of(case, loss).points
            assert solve(with_bid_at(case, loss, too_low)).points <= result.points, loss
            assert loss.wins_at is None or wins(case, loss, loss.wins_at), loss
