import pytest

from coursebid_shared.errors import BadInput
from coursebid_shared.model.what_if import Question
from coursebid_shared.questions import apply_question
from coursebid_solver.solving import solve
from coursebid_solver.what_if import answer
from tests.checker.auctions import result
from tests.reasons.auctions import auction

CASE = auction(
    {
        "CORE": {"status": "must_offer", "uses": {"budget": 10}},
        "AI": {"uses": {"budget": 10, "labs": 1}},
        "LAW": {"seats": 2, "uses": {"budget": 6}, "title": "Law"},
        "HUGE": {"uses": {"budget": 50}},
        "OLD": {"status": "must_not_offer"},
    },
    {
        "a": [("AI", 30)],
        "b": [("AI", 20)],
        "c": [("LAW", 5)],
        "d": [("LAW", 4)],
        "e": [("CORE", 1)],
    },
    limits={"resources": {"budget": 20}},
)


def ask(case=CASE, time_limit=30, **question):
    return answer(case, solve(case), Question(**question), time_limit=time_limit)


@pytest.mark.parametrize(
    ("question", "added", "dropped", "points", "served"),
    [
        ({"more": {"budget": 6}}, ["LAW"], [], 9, 2),
        ({"more": {"budget": 5}}, [], [], 0, 0),
        ({"limits": {"resources": {"budget": 16}}}, ["LAW"], ["AI"], -21, 1),
        ({"limits": {"max_offered": 1}}, [], ["AI"], -30, -1),
        ({"limits": {"not_together": [["CORE", "AI"]]}}, ["LAW"], ["AI"], -21, 1),
        ({"force_in": ["LAW"]}, ["LAW"], ["AI"], -21, 1),
        ({"force_out": ["CORE"]}, ["LAW"], ["CORE"], 8, 1),
        ({"more_seats": {"AI": 1}}, [], [], 20, 1),
        ({"more_seats": {"AI": 1}, "more": {"budget": 6}}, ["LAW"], [], 29, 3),
    ],
)
def test_the_answer_is_the_difference_in_offering_points_and_students(
    question, added, dropped, points, served
):
    change = ask(**question).change
    assert (change.added, change.dropped) == (added, dropped)
    assert (change.points, change.students_served, change.proven) == (points, served, True)


def test_the_summary_says_the_same_in_words():
    change = ask(force_in=["LAW"]).change
    assert change.resources == {"budget": -4, "labs": -1}
    assert change.summary == (
        "LAW would run; AI would not run. "
        "Winning bids would total 21 fewer points, and 1 more student would have a seat."
    )


def test_a_change_that_cannot_work_names_the_limit():
    change = ask(force_in=["HUGE"]).change
    assert "budget" in change.obstacle
    assert change.after is None


def test_each_negotiable_course_that_does_not_run_shows_what_it_would_displace():
    told = ask(each_not_running=True)
    law, huge = told.options
    assert told.change is None
    assert (law.course, law.uses, law.enrolled) == ("LAW", {"budget": 6}, 2)
    assert (law.difference.dropped, law.difference.points) == (["AI"], -21)
    assert (huge.course, bool(huge.difference.obstacle)) == ("HUGE", True)


def test_the_options_are_those_left_after_the_changes():
    assert [o.course for o in ask(more={"budget": 6}, each_not_running=True).options] == ["HUGE"]


def test_an_option_that_found_no_time_gives_no_figures():
    options = ask(each_not_running=True, time_limit=0).options
    assert [(o.difference.after, o.difference.obstacle) for o in options] == [(None, None)] * 2
    assert "time limit" in options[0].difference.summary


def test_an_unproven_baseline_gives_the_range_of_the_change():
    baseline = solve(CASE).model_copy(update={"status": "feasible", "bound": 35})
    change = answer(CASE, baseline, Question(more={"budget": 6}), time_limit=30).change
    assert not change.proven
    assert "from +5 to +9" in change.summary


def test_a_gain_that_a_longer_search_would_also_bring_is_not_put_down_to_the_change():
    def summary(**course):
        case = auction(
            {"A": {}, "B": course}, {"s": [("A", 5), ("B", 9)]}, limits={"max_offered": 1}
        )
        poor = result(case, [("s", 0)], status="feasible", bound=12)
        return answer(case, poor, Question(force_in=["B"]), time_limit=30).change.summary

    assert "searching longer" in summary()
    assert "from -3 to +0" in summary()
    assert "searching longer" not in summary(seats=2, min_enrolment=2)


def test_a_seat_held_in_a_course_forced_out_frees_its_student():
    case = auction({"A": {}, "B": {}}, {"s": [{"held": ["A"], "max_courses": 1}, ("B", 5)]})
    change = ask(case, force_out=["A"]).change
    assert (change.added, change.dropped, change.students_served) == (["B"], ["A"], 0)


def test_asking_changes_nothing():
    before = CASE.model_dump()
    ask(more={"budget": 6}, more_seats={"AI": 1}, each_not_running=True)
    assert CASE.model_dump() == before


@pytest.mark.parametrize(
    ("question", "message"),
    [
        ({}, "asks nothing"),
        ({"force_in": ["LAWS"]}, 'force_in[0]: there is no course "LAWS". Did you mean "LAW"?'),
        ({"more_seats": {"X": 1}}, 'more_seats.X: there is no course "X"'),
        ({"more": {"budjet": 1}}, 'Did you mean "budget"?'),
        ({"more": {"labs": 1}}, '"labs" has no limit'),
        ({"more": {"budget": 10**12}}, "must be at most"),
        ({"force_in": ["AI"], "force_out": ["AI"]}, "both in and out"),
        ({"limits": {"areas": {"Art": {}}}}, 'there is no area "Art"'),
        ({"limits": {"teaching_load": {"Kim": 1}}}, 'there is no instructor "Kim"'),
        ({"limits": {"together": [["AI", "X"]]}}, 'there is no course "X"'),
    ],
)
def test_a_question_about_what_is_not_there_is_refused(question, message):
    with pytest.raises(BadInput) as caught:
        apply_question(CASE, Question(**question))
    assert message in str(caught.value)
