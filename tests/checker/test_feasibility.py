import random
from itertools import product

import pytest

from coursebid_admin.checker import check
from coursebid_admin.feasibility import require_feasible
from coursebid_admin.feasibility.conflict import minimal_conflict
from coursebid_admin.feasibility.demands import demands_of
from coursebid_shared.errors import Infeasible
from coursebid_shared.model import Student
from tests.checker.auctions import all_bids, auction, bid, course, random_auction, result, student

MUST = [
    course(name, status="must_offer", uses={"budget": 82_000}, area="P", instructor="Lee")
    for name in "ab"
]


def refusal(courses, limits):
    with pytest.raises(Infeasible) as raised:
        require_feasible(auction(courses, limits=limits).setup)
    return str(raised.value)


@pytest.mark.parametrize(
    ("limits", "words"),
    [
        ({"resources": {"budget": 150_000}}, "need 164,000 of budget, and the limit is 150,000"),
        ({"max_offered": 1}, "2 must-offer courses, and max_offered is 1"),
        ({"not_together": [["a", "b"]]}, "not_together lets only 1"),
        ({"areas": {"P": {"at_most": 1}}}, '"P" has 2 must-offer courses, and may run 1'),
        ({"teaching_load": {"Lee": 1.5}}, "Lee a teaching load of 2, and the limit is 1.5"),
    ],
)
def test_must_offer_courses_over_a_limit_are_named_with_figures(limits, words):
    message = refusal(MUST, limits)
    assert words in message
    assert "a and b" in message


def test_every_limit_that_must_offer_courses_break_is_named():
    assert len(refusal(MUST, {"max_offered": 1, "resources": {"budget": 1}}).splitlines()) == 2


def test_a_conflict_names_its_rules_and_no_others():
    courses = [*MUST, course("c"), course("d", status="must_not_offer"), course("e")]
    limits = {"max_offered": 5, "together": [["a", "c"], ["b", "e"], ["c", "d"]]}
    assert refusal(courses, limits).splitlines()[1:] == [
        "- a is must-offer.",
        "- d is must-not-offer.",
        "- a and c run together or not at all.",
        "- c and d run together or not at all.",
    ]


def test_an_area_without_courses_cannot_reach_its_minimum():
    assert "it has none" in refusal([course("a")], {"areas": {"Art": {"at_least": 1}}})


def test_a_course_whose_quorum_exceeds_its_seats_cannot_fill_an_area():
    courses = [course("a", 5, min_enrolment=8, area="P")]
    assert "needs 8 students" in refusal(courses, {"areas": {"P": {"at_least": 1}}})


def some_bids_give_a_valid_offering(setup):
    """Tries every offering, with just the students that each of its courses needs."""
    plain = [c.model_copy(update={"prerequisites": []}) for c in setup.courses]
    setup = setup.model_copy(update={"courses": plain})
    free = [c for c in plain if c.status == "negotiable"]
    for picks in product([False, True], repeat=len(free)):
        chosen = [c for c, picked in zip(free, picks, strict=True) if picked]
        crowd = [student(f"{c.id}{n}", bid(c.id)) for c in chosen for n in range(c.min_enrolment)]
        given = setup.with_students([Student(**fields) for fields in crowd])
        violations = check(given, result(given, all_bids(given), also=[c.id for c in chosen]))
        if all(violation.rule == 0 for violation in violations):
            return True
    return False


def can_hold(demands):
    def holds(condition, running):
        total = sum(weight for name, weight in condition.weights.items() if running[name])
        return condition.least <= total <= condition.most

    conditions = [condition for demand in demands for condition in demand.conditions]
    offerings = (dict(zip("abcde", picks, strict=True)) for picks in product([0, 1], repeat=5))
    return any(all(holds(condition, running) for condition in conditions) for running in offerings)


def test_a_set_up_is_refused_exactly_when_no_bids_could_help_and_the_conflict_is_minimal():
    rng, refused = random.Random(2), 0
    for _ in range(200):
        setup = random_auction(rng).setup
        if some_bids_give_a_valid_offering(setup):
            require_feasible(setup)
            continue
        refused += 1
        with pytest.raises(Infeasible):
            require_feasible(setup)
        conflict = minimal_conflict(demands_of(setup, {}))
        assert not can_hold(conflict)
        assert all(can_hold([d for d in conflict if d is not dropped]) for dropped in conflict)
    assert refused > 15
