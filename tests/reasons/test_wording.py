import pytest

from coursebid_shared.model import Result, Winner
from coursebid_solver.reasons import explain
from coursebid_solver.solving import solve
from tests.reasons.auctions import auction


def explained(*parts, **fields):
    case = auction(*parts, **fields)
    return explain(case, solve(case))


def only_loss(*parts, **fields):
    [loss] = explained(*parts, **fields).losses
    return loss


def test_a_seat_that_went_to_a_higher_bid_takes_one_point_more():
    loss = only_loss({"A": {}}, {"rival": [("A", 9)], "me": [("A", 4)]})
    assert (loss.student, loss.kind, loss.wins_at) == ("me", "outbid", 10)
    assert loss.reason == "A is full: its 1 seat went to higher bids."


def test_an_equal_bid_is_told_of_the_lottery():
    loss = only_loss({"A": {}}, {"x": [("A", 4)], "y": [("A", 4)]})
    assert "lottery" in loss.reason
    assert "higher" not in loss.reason
    assert loss.wins_at == 5


def test_the_highest_bid_is_not_told_that_others_were_higher():
    loss = only_loss({"A": {}, "B": {}}, {"me": [("A+B", 9)], "x": [("A", 6)], "y": [("B", 6)]})
    assert "higher" not in loss.reason
    assert "in total" in loss.reason
    assert loss.wins_at == 13


def test_there_is_no_price_above_the_students_points():
    assert only_loss({"A": {}}, {"x": [("A", 9)], "me": [{"points": 9}, ("A", 4)]}).wins_at is None


def test_the_price_allows_for_a_rival_who_has_a_fallback():
    students = {"x": [("A", 9, "g"), ("B", 7, "g")], "me": [("A", 1)]}
    case = auction({"A": {}, "B": {"status": "must_offer"}}, students)
    losses = explain(case, solve(case), solving_seconds=0).losses
    assert [(loss.student, loss.wins_at) for loss in losses] == [("me", 3), ("x", 9)]


def test_the_price_allows_for_ones_own_bid_that_replaces_the_one_given_up():
    case = auction({"A": {}, "B": {}}, {"me": [("A+B", 20), ("A", 8), ("B", 9)]})
    losses = explain(case, solve(case), solving_seconds=0).losses
    assert [loss.wins_at for loss in losses] == [12, 13]


@pytest.mark.parametrize(
    ("bids", "fields", "words"),
    [
        ([("A", 9, "g"), ("B", 4, "g")], {}, "your own winning bid on A: they are in the same"),
        ([("A", 9), ("A+B", 4)], {}, "both hold A"),
        ([("A", 9), ("B", 4)], {"antirequisites": [["A", "B"]]}, "B and A are antirequisites"),
        ([{"max_courses": 1}, ("A", 9), ("B", 4)], {}, "past your limit of 1"),
        ([{"points": 12}, ("A", 9), ("B", 4)], {}, "take 9 of your 12 points"),
    ],
)
def test_a_conflict_with_ones_own_winning_bid_is_named(bids, fields, words):
    loss = only_loss({"A": {"seats": 2}, "B": {}}, {"me": bids}, **fields)
    assert (loss.kind, loss.wins_at) == ("own_bid", 10)
    assert words in loss.reason


def test_a_fallback_that_won_is_not_given_as_the_cause():
    students = {"me": [("A", 9, "g"), ("B", 4, "g")], "x": [("A", 20)]}
    loss = only_loss({"A": {}, "B": {}}, students)
    assert loss.kind == "outbid"
    assert loss.reason.startswith("A is full")


@pytest.mark.parametrize(
    ("limits", "words"),
    [
        ({"max_offered": 1}, "at most 1 course may run, and 1 already does"),
        ({"resources": {"budget": 2000}}, "1,500 of budget, and the courses that run leave 500"),
        ({"not_together": [["A", "B"]]}, "B may not run together with A"),
        ({"areas": {"AI": {"at_most": 1}}}, "at most 1 course in AI may run"),
        ({"teaching_load": {"Kim": 1.5}}, "teaching load of Kim, who has 0.5 left of 1.5"),
    ],
)
def test_the_limit_that_stopped_a_course_is_named(limits, words):
    course = {"uses": {"budget": 1500}, "area": "AI", "instructor": "Kim"}
    told = explained({"A": course, "B": course}, {"x": [("A", 9)], "me": [("B", 4)]}, limits=limits)
    [loss] = told.losses
    assert (loss.kind, loss.wins_at) == ("not_running", 10)
    assert words in loss.reason
    assert told.not_running == {"B": loss.reason}


def test_a_quorum_counts_students_and_not_bids():
    told = explained({"A": {"seats": 5, "min_enrolment": 2}}, {"me": [("A", 4), ("A", 5)]})
    assert [loss.wins_at for loss in told.losses] == [None, None]
    assert "at least 2 students (its minimum enrolment), and only 1 bid" in told.losses[0].reason


def test_a_quorum_lost_to_other_courses_says_so():
    courses = {"A": {"seats": 5, "min_enrolment": 2}, "B": {}}
    told = explained(courses, {"me": [("A", 4)], "x": [("A", 1, "g"), ("B", 20, "g")]})
    assert "of the 2 who bid on it only 1 could take it" in told.not_running["A"]
    assert told.losses[0].wins_at == 20


def test_a_course_tied_to_one_that_cannot_run_names_it():
    courses = {"A": {}, "LAB": {"min_enrolment": 1}}
    loss = only_loss(courses, {"me": [("A", 4)]}, limits={"together": [["A", "LAB"]]})
    assert "only together with LAB, and LAB needs at least 1 student" in loss.reason


def test_a_bundle_that_passes_a_limit_only_as_a_whole_says_so():
    loss = only_loss({"A": {}, "B": {}}, {"me": [("A+B", 4)]}, limits={"max_offered": 1})
    assert loss.reason.startswith("A and B do not run, and cannot all be added: at most 1 course")


def test_a_section_that_cannot_open_names_its_limit():
    courses = {"A": {"extra_sections": [{"seats": 5, "uses": {"labs": 1}}]}}
    students = {"x": [("A", 9)], "me": [("A", 4)]}
    loss = only_loss(courses, students, limits={"resources": {"labs": 0}})
    assert "A further section cannot open: it needs 1 of labs" in loss.reason


def test_held_seats_are_not_called_higher_bids():
    loss = only_loss({"A": {}}, {"x": [{"held": ["A"]}], "me": [("A", 4)]})
    assert (loss.reason, loss.wins_at) == (
        "A is full: its seats are held from earlier rounds.",
        None,
    )


def test_ineligible_bids_and_unwanted_courses_have_reasons_too():
    told = explained({"A": {"status": "must_not_offer"}, "B": {}}, {"me": [("A", 4)]})
    assert [(loss.kind, loss.reason) for loss in told.losses] == [
        ("ineligible", "A will not be offered.")
    ]
    assert told.not_running == {
        "A": "A does not run: the administrator has ruled it out.",
        "B": "B does not run: there was no eligible bid on it.",
    }


def unproven(points, rival, bound):
    case = auction({"A": {}}, {"x": [("A", rival)], "me": [("A", points)]})
    winners = [Winner(student="x", bid=0, courses=["A"], points=rival)]
    result = Result(status="feasible", points=rival, bound=bound, offered=["A"], winners=winners)
    return explain(case, result).losses[0]


def test_an_unproven_result_guarantees_a_price_only_above_its_bound():
    assert (unproven(4, 9, bound=50).outbids_at, unproven(4, 9, bound=50).wins_at) == (10, 51)
    assert (unproven(4, 9, bound=500).outbids_at, unproven(4, 9, bound=500).wins_at) == (10, None)


def test_a_bid_that_the_search_missed_is_told_so():
    assert "time limit" in unproven(9, 4, bound=9).reason
