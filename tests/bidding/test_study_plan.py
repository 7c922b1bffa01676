from collections import Counter
from contextlib import suppress

from coursebid_bidding.study_plan import StudyPlan, advise, warnings_about
from coursebid_bidding.study_plan.prospects import Prospects
from coursebid_shared.eligibility import Eligibility
from coursebid_shared.errors import Infeasible
from coursebid_shared.model import Bid, Setup, Student, parse
from coursebid_solver.reasons.seating import Seating
from coursebid_solver.reasons.solving_again import SolvingAgain
from coursebid_solver.solving import solve
from tests.reasons.auctions import random_auction

SETUP = parse(
    Setup,
    {
        "courses": [
            {"id": "PROG", "title": "Programming", "seats": 9, "status": "must_offer"},
            {"id": "ALGO", "seats": 9, "prerequisites": [["PROG"]]},
            {"id": "ML", "seats": 9, "prerequisites": [["ALGO"], ["STAT", "PROB"]]},
            {"id": "STAT", "title": "Particle counts", "seats": 9, "meets": ["Mon 10:00-11:00"]},
            {"id": "ART", "title": "Generative art", "seats": 9, "meets": ["Mon 10:30-12:00"]},
            {"id": "LAW", "seats": 9, "area": "Society"},
            {"id": "ETH", "seats": 9},
            {"id": "OLD", "seats": 9, "status": "must_not_offer"},
            {"id": "TINY", "seats": 2, "min_enrolment": 5},
        ],
        "limits": {"not_together": [["LAW", "ETH"]]},
        "programmes": [
            {
                "id": "cs",
                "title": "Computing",
                "requirements": [
                    {"name": "Core", "courses": ["MATH", "PROG", "ALGO"]},
                    {"name": "Breadth", "courses": ["ART", "LAW", "ETH"], "choose": 2},
                ],
            }
        ],
    },
)
RULES = Eligibility(SETUP)


def student(**fields):
    return Student(**{"id": "s", "points": 100, "max_courses": 3, "programme": "cs"} | fields)


def advice(who=None, **plan):
    return advise(SETUP, RULES, who or student(), StudyPlan(**plan))


def warnings(*bids, who=None, **plan):
    bids = [Bid(courses=c.split("+"), points=p, group=g[0] if g else None) for c, p, *g in bids]
    who, plan = who or student(), StudyPlan(**plan)
    found = warnings_about(dict(enumerate(bids)), SETUP, RULES, who, plan, held={})
    return [(warning.kind, warning.bids) for warning in found]


def test_each_course_may_be_bid_on_or_has_a_reason():
    assert {course.id: course.reason for course in advice().may_not_bid} == {
        "ALGO": "ALGO needs PROG passed first.",
        "ML": "ML needs ALGO passed first.",
        "OLD": "OLD will not be offered.",
    }
    assert len(advice().may_bid) == 6


def test_requirements_count_all_of_a_list_or_so_many_of_it():
    core, breadth = advice(student(passed=["MATH", "LAW"], held=["ART"])).requirements
    assert (core.needed, core.remaining, core.open_now) == (3, 2, ["PROG"])
    assert (breadth.remaining, breadth.held, breadth.open_now) == (1, ["ART"], ["ETH"])


def test_a_requirement_that_is_met_recommends_nothing():
    told = advice(student(passed=["LAW", "ETH"]))
    assert (told.requirements[1].remaining, told.requirements[1].open_now) == (0, [])
    assert [course.id for course in told.may_bid if course.counts_toward] == ["PROG"]


def test_a_student_without_a_programme_has_no_requirements():
    told = advice(student(programme=None))
    assert (told.programme, told.requirements) == (None, [])


def test_a_course_unlocks_only_those_that_lack_nothing_else():
    def stat(who):
        course = next(course for course in advice(who).may_bid if course.id == "STAT")
        return course.unlocks, course.leads_to

    assert stat(student()) == ([], ["ML"])
    assert stat(student(passed=["ALGO"])) == (["ML"], [])
    assert stat(student(passed=["PROB"])) == ([], [])


def test_a_students_own_word_never_makes_a_course_eligible():
    told = advice(passed=["PROG"], wanted=["ALGO"])
    assert told.wanted[0].state == "barred"
    assert "ask your administrator" in told.wanted[0].note
    assert told.unconfirmed == told.requirements[0].unconfirmed == ["PROG"]
    assert told.requirements[0].remaining == 3


def test_a_wanted_course_says_where_it_stands_and_what_to_take_first():
    told = advice(student(passed=["MATH"]), wanted=["ML", "OLD", "GONE", "LAW", "MATH", "ML"])
    states = [course.state for course in told.wanted]
    assert states == ["barred", "not_offered", "not_offered", "open", "passed"]
    assert told.wanted[0].take_first == ["STAT", "PROG"]


def test_wanted_courses_come_first_then_required_then_interesting():
    told = advice(wanted=["TINY", "STAT"], interests=["art", "society"])
    assert [course.id for course in told.may_bid] == ["TINY", "STAT", "ART", "LAW", "PROG", "ETH"]
    assert [course.id for course in told.may_bid if course.interests] == ["ART", "LAW"]


def test_bids_that_can_all_win_get_no_warning():
    assert warnings(("PROG+STAT", 60), ("LAW", 40)) == []


def test_bundles_that_exclude_each_other_are_named_unless_they_are_either_or():
    assert warnings(("STAT", 1), ("ART+LAW", 1)) == [("clash", [0, 1])]
    assert warnings(("LAW", 1), ("PROG+LAW", 1)) == [("same_course", [0, 1])]
    assert warnings(("LAW", 1), ("ETH", 1)) == [("not_together", [0, 1])]
    assert warnings(("STAT", 90, "g"), ("ART+LAW+PROG", 90, "g")) == []


def test_bids_beyond_the_points_or_the_course_limit_cannot_all_win():
    assert warnings(("PROG", 60), ("LAW", 41)) == [("points", [])]
    assert warnings(("PROG+STAT", 1), ("LAW", 1), who=student(held=["TINY"])) == [
        ("max_courses", [])
    ]


def test_a_bid_that_the_administrators_rules_doom_is_named():
    assert warnings(("LAW+ETH", 1), ("TINY", 1)) == [("cannot_run", [0]), ("cannot_run", [1])]


def test_a_doomed_bid_could_not_win_at_any_price():
    causes = set()
    for seed in range(400):
        case = random_auction(seed, students=4)
        void = {course.id for course in case.courses if course.status == "must_not_offer"}
        held = Counter(c for each in case.students for c in each.held if c not in void)
        with suppress(Infeasible):
            seating = Seating(case, solve(case))
            prospects, again = Prospects(case, held), SolvingAgain(seating, seconds=600)
            for entry in seating.losers:
                if cause := next(prospects.obstacles(entry.courses), None):
                    assert again.witness(entry, entry.points) is None, cause
                    causes.add(cause)
    kinds = ["already held", "only together", "not run together", "too few", "number of courses"]
    for words in [*kinds, "use of budget", "courses in x", "teaching load"]:
        assert any(words in cause for cause in causes), words


def test_a_submission_is_compared_with_the_plan():
    assert warnings(("LAW", 1, "autum"), passed=["LAW"], wanted=["ART", "ML"]) == [
        ("lone_group", [0]),
        ("claimed_passed", [0]),
        ("wanted_without_bid", []),
    ]
