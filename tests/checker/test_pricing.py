import random

import pytest

from coursebid_admin.checker import check
from coursebid_admin.outcomes import course_outcomes
from coursebid_admin.pricing import charges
from coursebid_shared.model import CourseOutcome, Explanation
from coursebid_shared.usage import limits_used
from coursebid_solver.solving import solve
from tests.checker.auctions import all_bids, auction, bid, course, random_auction, result, student
from tests.reasons.auctions import with_bid_at


def paid(courses, winning, losing, pricing="clearing"):
    students = [student(f"s{number}", each) for number, each in enumerate([*winning, *losing])]
    given = auction(courses, students, pricing=pricing)
    return charges(given, result(given, all_bids(given)[: len(winning)]))


def test_by_default_winners_pay_their_bid():
    assert paid([course("a", 5)], [bid("a", 9), bid("a", 4)], [], "pay_bid") == [9, 4]


def test_a_seat_costs_the_best_bid_that_was_turned_away():
    assert paid([course("a", 2)], [bid("a", 9), bid("a", 7)], [bid("a", 4), bid("a", 2)]) == [4, 4]


@pytest.mark.parametrize("seats", [2, 3])
def test_a_seat_that_nobody_else_wanted_is_free(seats):
    assert paid([course("a", seats)], [bid("a", 9), bid("a", 7)], []) == [0, 0]


def test_a_bundle_pays_only_for_its_full_courses():
    assert paid([course("a"), course("b", 5)], [bid("a b", 100)], [bid("a", 80)]) == [80]


def test_a_bundle_never_pays_more_than_its_bid():
    losing = [bid("a", 60), bid("b", 10)]
    assert paid([course("a"), course("b")], [bid("a b", 100)], losing) == [50 + 10]


def test_a_losing_bundle_is_shared_among_the_winners_that_displaced_it():
    winning = [bid("a", 10), bid("b", 10)]
    assert paid([course("a"), course("b")], winning, [bid("a b", 16)]) == [8, 8]


def test_a_bid_that_could_not_have_had_the_seat_sets_no_price():
    courses = [course("a"), course("b", 9, min_enrolment=5)]
    assert paid(courses, [bid("a", 9)], [bid("a b", 50), bid("a", 101), bid("a", 3)]) == [3]


def test_a_bid_whose_fallback_won_was_turned_away_by_what_it_would_add():
    first_choice = student("t", bid("a", 60, "either"), bid("b", 25, "either"))
    given = auction([course("a"), course("b")], [student("s", bid("a", 70)), first_choice])
    clearing = given.model_copy(update={"pricing": "clearing"})
    assert charges(clearing, result(given, [("s", 0), ("t", 1)])) == [35, 0]


def test_a_course_whose_seats_were_all_held_has_no_price():
    given = auction([course("a")], [student("s", held=["a"]), student("t", bid("a", 90))])
    assert course_outcomes(given, result(given, []), Explanation())[0].price is None


def test_a_bid_on_one_course_would_have_lost_below_its_price():
    rng, tried = random.Random(5), 0
    for _ in range(150):
        courses = [course(n, rng.randint(1, 2), min_enrolment=rng.choice([0, 0, 2])) for n in "abc"]
        students = [
            student(
                f"s{number}",
                *(
                    bid(n, rng.randint(0, 30), rng.choice([None, "g"]))
                    for n in rng.sample("abc", 2)
                ),
                max_courses=rng.randint(1, 2),
            )
            for number in range(4)
        ]
        given = auction(courses, students, pricing="clearing")
        best = solve(given)
        for winner, charge in zip(best.winners, charges(given, best), strict=True):
            if charge:
                tried += 1
                again = solve(with_bid_at(given, winner, charge - 1))
                assert (winner.student, winner.bid) not in {
                    (w.student, w.bid) for w in again.winners
                }
    assert tried > 150


def test_charges_stay_within_the_bid_and_empty_seats_cost_nothing():
    rng, positive = random.Random(3), 0
    for _ in range(300):
        given, won = random_auction(rng, pricing="clearing"), []
        for candidate in all_bids(given):
            if all(v.rule == 11 for v in check(given, result(given, [*won, candidate]))):
                won.append(candidate)
        outcome = result(given, won)
        courses = {c.course: c for c in course_outcomes(given, outcome, Explanation())}
        assert not any(c.price for c in courses.values() if c.enrolled < c.seats)
        for winner, charge in zip(outcome.winners, charges(given, outcome), strict=True):
            assert charge == sum(courses[name].price for name in winner.courses) <= winner.points
            positive += charge > 0
    assert positive > 30


SECTION = {"seats": 2, "uses": {"budget": 0.5}, "instructor": "Lee"}
ROUND = auction(
    [
        course("a", uses={"budget": 3}, extra_sections=[SECTION], area="P", instructor="Lee"),
        course("b", 9),
        course("c", min_enrolment=2, uses={"budget": 7}),
    ],
    [
        student("s", bid("a b", 21), bid("a", 15)),
        student("t", bid("a", 30)),
        student("u", bid("a", 8), bid("c", 1)),
        student("v", held=["a"]),
    ],
    {
        "max_offered": 3,
        "resources": {"budget": 4},
        "areas": {"P": {"at_most": 1}},
        "teaching_load": {"Lee": 2},
    },
)
WON = result(ROUND, [("s", 0), ("t", 0)])


def test_demand_counts_students_and_seats_count_open_sections():
    a, _, c = course_outcomes(ROUND, WON, Explanation(not_running={"c": "Too few."}))
    figures = {"demand": 3, "seats": 3, "enrolled": 3, "lowest_winning_bid": 10, "price": 8}
    assert a == CourseOutcome(course="a", runs=True, **figures)
    assert (c.runs, c.demand, c.price, c.reason) == (False, 1, None, "Too few.")


def test_limits_used_include_open_sections():
    assert [(use.name, use.used, use.limit) for use in limits_used(ROUND, WON)] == [
        ("courses", 2, 3),
        ("budget", 3.5, 4),
        ("courses in P", 1, 1),
        ("teaching load of Lee", 2, 2),
    ]
