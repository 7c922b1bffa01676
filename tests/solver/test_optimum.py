"""Every search reaches the optimum that an oracle finds, and no bound is ever below it."""

from functools import cache

import pytest

from coursebid.generating import FAMILIES
from tests.solver.auctions import POINTS, middling, of_family, small
from tests.solver.oracles import exhaustive_optimum, highs_optimum
from tests.solver.searches import WAYS, hold_fast_to, hold_greedy_to, hold_plain_to


@cache
def small_cases(points):
    auctions = [small(seed, points) for seed in range(40)]
    return [(exhaustive_optimum(auction), auction) for auction in auctions]


@cache
def middling_cases(points):
    auctions = [middling(seed, points) for seed in range(8)]
    return [(highs_optimum(auction), auction) for auction in auctions]


@pytest.mark.parametrize("points", POINTS)
def test_the_plain_search_agrees_with_exhaustive_search(points):
    for case in small_cases(points):
        hold_plain_to(*case)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("points", POINTS)
def test_the_compiled_search_agrees_with_exhaustive_search(points, way):
    for case in small_cases(points):
        hold_fast_to(*case, way)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("points", ["varied", "tied", "huge"])
def test_the_compiled_search_agrees_with_highs(points, way):
    for case in middling_cases(points):
        hold_fast_to(*case, way)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_compiled_search_agrees_with_highs_on_each_family(family):
    auction = of_family(0, family)
    hold_fast_to(highs_optimum(auction), auction, "branching")


def test_winners_found_without_a_search_are_valid():
    for case in [*small_cases("varied"), *small_cases("tied"), *middling_cases("varied")]:
        hold_greedy_to(*case)


def _without_limit(name):
    return lambda auction: auction.model_copy(
        update={"limits": auction.limits.model_copy(update={name: _default(auction.limits, name)})}
    )


def _without(part, name):
    def eased(auction):
        rows = [r.model_copy(update={name: _default(r, name)}) for r in getattr(auction, part)]
        return auction.model_copy(update={part: rows})

    return eased


def _default(record, name):
    return type(record).model_fields[name].default


LIMITS = "max_offered", "resources", "not_together", "together", "areas", "teaching_load"
COURSE_RULES = "status", "min_enrolment", "meets", "prerequisites", "extra_sections"
RULES = {
    **{name: _without_limit(name) for name in LIMITS},
    **{name: _without("courses", name) for name in COURSE_RULES},
    **{name: _without("students", name) for name in ("held", "passed")},
    "antirequisites": lambda auction: auction.model_copy(update={"antirequisites": []}),
}


@pytest.mark.parametrize("rule", RULES)
def test_each_rule_decides_some_of_these_auctions(rule):
    cases = (case for points in POINTS for case in small_cases(points) if case[0] is not None)
    assert any(exhaustive_optimum(RULES[rule](auction)) != optimum for optimum, auction in cases)
