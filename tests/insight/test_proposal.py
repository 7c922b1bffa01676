from hypothesis import given, settings
from hypothesis import strategies as st

from coursebid_bidding.agent.advising import Adviser
from coursebid_bidding.agent.habits import learn
from coursebid_bidding.agent.published import Published
from coursebid_bidding.agent.records import Habits
from coursebid_bidding.auctions.catalogue import Catalogue
from coursebid_bidding.study_plan import StudyPlan
from coursebid_shared.choices import Choices, count_choices
from coursebid_shared.model.references import CourseIds
from tests.insight.auctions import (
    NAMES,
    any_prices,
    bid,
    most_points_by_trying_all,
    situation,
    student,
)


def adviser(wanted, prices=None, *, who=None, habits=None, choices=None, **more):
    seen = situation(who or student("me"), prices, **more)
    catalogue = Catalogue(seen.setup, seen.eligibility, CourseIds(seen.setup.courses))
    published = Published(catalogue, seen.market, True, choices or Choices())
    return Adviser(published, seen.student, StudyPlan(wanted=list(wanted)), habits or Habits())


def points_in(proposal):
    return {"".join(b.courses): b.points for b in proposal.bids}


def test_points_follow_the_order_of_the_plan_and_fallbacks_stay_below_first_choices():
    proposal = adviser("CAB").proposal(900)
    assert points_in(proposal) == {"C": 500, "A": 400, "B": 320}
    assert [entry.role for entry in proposal.explained] == ["first_choice"] * 2 + ["fallback"]
    assert "number 1 in your plan" in proposal.explained[0].reason


def test_points_move_from_a_course_with_free_seats_to_one_that_cost_more():
    proposal = adviser("AB", {"A": 0, "B": 450}).proposal(900)
    assert points_in(proposal)["B"] > 450 > points_in(proposal)["A"]
    assert "A seat took 450 points in the last round" in proposal.explained[1].reason


def test_under_clearing_prices_a_cheap_course_is_not_shaded():
    assert points_in(adviser("AB", {"A": 0}, pricing="clearing").proposal(900))["A"] == 500


def test_courses_that_only_together_open_a_wanted_course_are_bundled():
    proposal = adviser("F", courses={"F": {"prerequisites": [["A"], ["B"]]}}).proposal(1000)
    points = points_in(proposal)
    assert points["AB"] > points["A"] + points["B"]
    assert "Only together do they open F" in proposal.explained[0].reason


def test_a_course_that_clashes_with_a_first_choice_is_its_fallback():
    proposal = adviser("ABC", antirequisites=[["A", "B"]]).proposal(900)
    roles = {entry.bid.courses[0]: entry.role for entry in proposal.explained}
    assert roles == {"A": "first_choice", "C": "first_choice", "B": "fallback"}


def test_points_are_spread_over_the_required_courses_that_remain():
    programme = {"id": "P", "requirements": [{"name": "Core", "courses": [*"ABCD"]}]}
    proposal = adviser("", who=student("me", programme="P"), programmes=[programme]).proposal(None)
    assert proposal.most_to_pay <= proposal.spend == 500
    assert "keeps at least 500 points" in proposal.notes[0]


def test_an_empty_plan_gets_a_statement_and_no_invented_bids():
    proposal = adviser("", choices=count_choices(["AB"] * 9)).proposal(None)
    assert proposal.bids == []
    assert "points to no course" in proposal.notes[0]


def test_a_course_whose_seats_went_in_a_binding_round_is_not_proposed():
    assert "A" not in points_in(adviser("AB", {"A": 9}, full="A", rounds="binding").proposal(900))


@settings(derandomize=True, deadline=None, max_examples=100)
@given(
    st.permutations(NAMES), any_prices, st.integers(0, 1500), st.integers(0, 4), st.floats(0.25, 4)
)
def test_a_proposal_is_eligible_and_can_never_cost_more_than_was_allowed(
    wanted, prices, spend, room, scale
):
    who = student("me", max_courses=room, passed=["E"])
    habits = Habits(scale=scale, bundled=[["A", "B"], ["C", "D"]])
    mine = adviser(wanted, prices, who=who, habits=habits, antirequisites=[["A", "B"]])
    bids = mine.proposal(spend).bids
    assert not any(mine.published.catalogue.eligibility.bid_barrier(who, b) for b in bids)
    assert most_points_by_trying_all(bids, room, apart="AB") <= min(spend, 1000)


def test_the_next_proposal_follows_what_the_student_removed_added_and_bundled():
    first = adviser("ABC").proposal(900).bids
    habits = learn(Habits(), first, [first[0], bid("D", 300), bid("AD", 800), first[2]])
    again = adviser("ABC", habits=habits).proposal(900)
    assert set(points_in(again)) == {"A", "C", "D", "AD"}
    assert again.notes[-1] == "Left out because you removed them before: B."


def test_a_bundle_that_holds_a_fallback_comes_last_and_must_fit_the_students_room():
    habits = Habits(bundled=[["A", "C"], ["B", "D", "E"]])
    proposal = adviser("ABCDE", habits=habits).proposal(900)
    assert list(points_in(proposal)) == ["A", "B", "C", "D", "E", "AC"]
    assert proposal.most_to_pay <= 900


def test_proposals_approach_the_points_that_the_student_keeps_setting():
    habits, wished = Habits(), [bid("A", 150), bid("B", 300), bid("C", 100)]
    for _ in range(6):
        habits = learn(habits, adviser("ABC", habits=habits).proposal(900).bids, wished)
    points = points_in(adviser("ABC", habits=habits).proposal(900))
    assert all(abs(points[b.courses[0]] - b.points) <= 0.1 * b.points for b in wished)


def test_a_submission_unrelated_to_the_proposal_teaches_nothing():
    assert learn(Habits(), [bid("A", 5)], [bid("B", 5)]) == Habits()


def test_recommendations_follow_similar_students_over_popularity():
    choices = count_choices(["AB"] * 8 + ["CD"] * 20 + ["CE"] * 10)
    [found] = adviser("A", choices=choices).recommendations(1)
    assert (found.course, found.basis) == ("B", "similar_students")
    assert found.reason == "8 of the 8 students who bid on A bid on it too."


def test_with_no_history_the_most_popular_courses_are_recommended():
    choices = count_choices(["AB"] * 8 + ["CD"] * 20 + ["CE"] * 10)
    found = adviser("", choices=choices).recommendations(3)
    assert [(r.course, r.basis) for r in found] == [(name, "popular") for name in "CDE"]


def test_what_four_students_chose_moves_no_recommendation():
    crowd = ["AB"] * 8 + ["CD"] * 20
    found = adviser("A", choices=count_choices(crowd + ["AF"] * 4)).recommendations(6)
    assert "F" not in [recommendation.course for recommendation in found]
