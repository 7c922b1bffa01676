"""Each rule is broken once, on an auction small enough to check by hand."""

import pytest

from coursebid_admin.checker import MOST_PER_RULE, check
from tests.checker.auctions import all_bids, auction, bid, course, result, student

A, B = course("a"), course("b")
BOTH = [student("s", bid("a"), bid("b"))]
TWO_ON_A = [student("s", bid("a")), student("t", bid("a"))]
SECTION = {"seats": 1, "uses": {"budget": 5}, "instructor": "Lee", "load": 2}

# Every bid of these auctions wins, and that breaks just the one rule.
BREACHES = {
    "no course is won twice": (
        auction([course("a", 2)], [student("s", bid("a"), bid("a"))]), 1, "a 2 times"),
    "a bundle names no course twice": (
        auction([course("a", 2)], [student("s", bid("a a"))]), 1, "a 2 times"),
    "a held course is not won": (
        auction([course("a", 2)], [student("s", bid("a"), held=["a"])]), 1, "holds it"),
    "winning bids cost no more than the points": (
        auction([A, B], [student("s", bid("a", 6), bid("b", 5), points=10)]),
        2, "11 points and has 10"),
    "held courses count toward max_courses": (
        auction([A, B], [student("s", bid("a"), held=["b"], max_courses=1)]),
        2, "2 courses and may take 1"),
    "one bid of a group wins": (
        auction([A, B], [student("s", bid("a", 1, "g"), bid("b", 1, "g"))]), 3, 'group "g"'),
    "antirequisites are not won together": (
        auction([A, B], BOTH, antirequisites=[["a", "b"]]), 4, "antirequisites"),
    "a course does not clash with a held one": (
        auction(
            [course("a", meets=["Mon 10:29-11:00"]), course("b", meets=["Mon 09:00-10:30"])],
            [student("s", bid("a"), held=["b"])],
        ), 4, "Mon 10:29-11:00 and Mon 09:00-10:30"),
    "a must-not-offer course is not won": (
        auction([course("a", status="must_not_offer")], TWO_ON_A[:1]), 5, "must not be offered"),
    "a passed course is not won": (
        auction([A], [student("s", bid("a"), passed=["a"])]), 5, "have passed"),
    "an antirequisite of a passed course is not won": (
        auction([A], [student("s", bid("a"), passed=["z"])], antirequisites=[["a", "z"]]),
        5, "passed z"),
    "prerequisites are passed": (
        auction(
            [course("a", prerequisites=[["p"], ["q", "r"]])], [student("s", bid("a"), passed=["p"])]
        ), 5, "q or r"),
    "winners fit the seats": (auction([A], TWO_ON_A), 6, "2 students for 1 seat"),
    "held seats are taken": (
        auction([A], [student("s", bid("a")), student("t", held=["a"])]), 6, "2 students"),
    "a negotiable course has its quorum": (
        auction([course("a", 5, min_enrolment=3)], TWO_ON_A), 7, "2 students and needs 3"),
    "an empty must-offer course counts toward max_offered": (
        auction([A, course("b", status="must_offer")], TWO_ON_A[:1], {"max_offered": 1}),
        8, "is 2, and the limit is 1"),
    "an open section uses resources": (
        auction(
            [course("a", uses={"budget": 1000}, extra_sections=[SECTION])],
            TWO_ON_A, {"resources": {"budget": 1004.5}},
        ), 9, "1,005 of budget, and the limit is 1,004.5"),
    "one course of a not_together list runs": (
        auction([A, B], BOTH, {"not_together": [["a", "b"]]}), 10, "a and b run"),
    "tied courses run together": (
        auction([A, B], TWO_ON_A[:1], {"together": [["a", "b"]]}), 13, "a without b"),
    "an area has its minimum": (
        auction([course("a", area="P")], [], {"areas": {"P": {"at_least": 1}}}),
        14, "0 courses and needs 1"),
    "an area keeps its maximum": (
        auction([course(n, area="P") for n in "ab"], BOTH, {"areas": {"P": {"at_most": 1}}}),
        14, "runs 2 (a and b)"),
    "a section loads its own instructor": (
        auction([course("a", extra_sections=[SECTION])], TWO_ON_A, {"teaching_load": {"Lee": 1}}),
        15, "load of 2"),
}  # fmt: skip

# Every bid of these auctions wins, and rightly.
ALLOWED = {
    "meetings may touch": auction(
        [course("a", meets=["Mon 09:00-10:30"]), course("b", meets=["Mon 10:30-12:00"])], BOTH
    ),
    "a course listed against itself means nothing": auction(
        [A], TWO_ON_A[:1], {"not_together": [["a", "a"]]}, antirequisites=[["a", "a"]]
    ),
    "fractions of a resource add up exactly": auction(
        [course("a", uses={"r": 0.1}), course("b", uses={"r": 0.2})],
        BOTH,
        {"resources": {"r": 0.3}},
    ),
    "a must-offer course needs no quorum": auction(
        [course("a", status="must_offer", min_enrolment=5)]
    ),
    "a held course needs no quorum": auction(
        [course("a", 9, min_enrolment=5)], [student("s", held=["a"])]
    ),
    "a held seat in a must-not-offer course is void": auction(
        [course("a", status="must_not_offer")], [student("s", held=["a"])], {"max_offered": 0}
    ),
    "a closed section uses nothing": auction(
        [course("a", extra_sections=[SECTION])], TWO_ON_A[:1], {"resources": {"budget": 0}}
    ),
}


def rules(violations):
    return [violation.rule for violation in violations]


@pytest.mark.parametrize("name", BREACHES)
def test_a_broken_rule_is_named_with_its_figures(name):
    given, rule, words = BREACHES[name]
    (violation,) = check(given, result(given, all_bids(given)))
    assert violation.rule == rule
    assert words in violation.message


@pytest.mark.parametrize("name", ALLOWED)
def test_a_valid_result_passes(name):
    given = ALLOWED[name]
    assert check(given, result(given, all_bids(given))) == []


def test_a_zero_point_bid_may_not_lose_to_an_empty_seat():
    given = auction([course("a", 2)], [student("s", bid("a", 3)), student("t", bid("a", 0))])
    (violation,) = check(given, result(given, [("s", 0)]))
    assert violation.rule == 11
    assert 'Bid 0 of student "t"' in violation.message


@pytest.mark.parametrize(("budget", "broken"), [(5, [11]), (4, [])])
def test_a_section_that_could_open_counts_as_empty_seats(budget, broken):
    limits = {"resources": {"budget": budget}}
    given = auction([course("a", extra_sections=[SECTION])], TWO_ON_A, limits)
    assert rules(check(given, result(given, [("s", 0)]))) == broken


@pytest.mark.parametrize(
    ("limits", "quorum", "broken"),
    [
        ({}, 0, [0]),
        ({"together": [["a", "b"]]}, 0, []),
        ({"together": [["a", "b"]]}, 1, [7]),
        ({"areas": {"P": {"at_least": 2}}}, 0, []),
        ({"areas": {"P": {"at_least": 1}}}, 0, [0]),
    ],
)
def test_an_empty_course_runs_only_where_a_rule_needs_it(limits, quorum, broken):
    courses = [course("a", area="P"), course("b", area="P", min_enrolment=quorum)]
    given = auction(courses, TWO_ON_A[:1], limits)
    assert rules(check(given, result(given, [("s", 0)], also=["b"]))) == broken


def test_two_empty_courses_do_not_justify_each_other():
    given = auction([A, B], [], {"together": [["a", "b"]]})
    assert rules(check(given, result(given, [], also=["a", "b"]))) == [0, 0]


def winner(**changes):
    return {"winners": [{"student": "s", "bid": 0, "courses": ["a"], "points": 5} | changes]}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (winner(student="x"), "no such student"),
        (winner(bid=1), "has 1 bid"),
        (winner(bid=-1), "has 1 bid"),
        (winner(courses=["b"]), "is on a, and the result says b"),
        (winner(points=6) | {"points": 6, "bound": 6}, "is for 5 points"),
        ({"points": 6, "bound": 6}, "add up to 5"),
        ({"bound": 4, "status": "feasible"}, "bound of 4 is below"),
        ({"bound": 6}, 'status "optimal"'),
        ({"status": "feasible"}, 'status "feasible"'),
        ({"offered": []}, "not listed as offered"),
        ({"offered": ["a", "a"]}, "2 times"),
        ({"offered": ["a", "z"]}, "no such course"),
        ({"offered": ["a", "b"]}, "must not be offered"),
        ({"extra_sections": {"a": 1}}, "opens 0 extra sections"),
        ({"ineligible": [{"student": "s", "bid": 0, "reason": "?"}]}, "keeps rules 1 to 5"),
    ],
)
def test_a_result_may_not_misstate_the_auction(changes, words):
    given = auction([A, course("b", status="must_not_offer")], [student("s", bid("a", 5))])
    violations = check(given, result(given, [("s", 0)], **changes))
    assert any(v.rule == 0 and words in v.message for v in violations), violations


def test_leaving_a_course_off_the_list_does_not_hide_it_from_the_limits():
    given = auction([A, B], BOTH, {"max_offered": 1})
    assert rules(check(given, result(given, all_bids(given), offered=["a"]))) == [0, 8]


def test_many_breaches_of_one_rule_are_counted_and_hide_no_other():
    crowd = [student(f"s{number}", bid("a")) for number in range(100)]
    given = auction([course("a", 100, area="P")], crowd, {"areas": {"P": {"at_least": 1}}})
    violations = check(given, result(given, []))
    assert rules(violations) == [11] * (MOST_PER_RULE + 1) + [14]
    assert f"{100 - MOST_PER_RULE} more" in violations[-2].message
