import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coursebid_admin.welfare.charts import auction_charts
from coursebid_admin.welfare.envy import envious
from coursebid_admin.welfare.inequality import gini, shares_by_fifth
from coursebid_admin.welfare.measures import measure
from coursebid_admin.welfare.settled import join_rounds, settle
from coursebid_admin.welfare.years import as_year, year_charts
from coursebid_shared.model.protocol import Award
from tests.insight.auctions import (
    NAMES,
    any_bids,
    auction,
    bid,
    most_points_by_trying_all,
    result_of,
    settled,
    student,
)


@pytest.fixture
def by_hand():
    students = [
        student("ann", bid("AB", 500), bid("C", 100)),
        student("bob", bid("A", 200), bid("C", 100)),
        student("cat", bid("A", 300, "x"), bid("D", 50, "x")),
        student("dan", bid("D", 50)),
        student("eve"),
    ]
    courses = {name: {"uses": {"budget": 100}} for name in "ABCD"}
    return measure(settled(auction(students, courses), {"ann": [0], "bob": [1], "cat": [0]}))


def test_shares_are_of_the_students_who_bid(by_hand):
    overall = by_hand.overall
    assert (overall.students, overall.first_bid, overall.something, overall.nothing) == (
        4,
        0.5,
        0.75,
        0.25,
    )
    assert (overall.points_bid, overall.points_won, overall.envy) == (1300, 900, 0.25)
    assert overall.gini == pytest.approx(17 / 36, abs=1e-4)


def test_seats_and_cost_count_only_the_courses_that_run(by_hand):
    assert (by_hand.seats, by_hand.seats_filled) == (6, 0.6667)
    assert by_hand.cost_per_enrolment == {"budget": 75}


def test_demand_is_not_unmet_for_a_full_student_or_the_other_side_of_an_either_or(by_hand):
    assert {c.course: c.unmet for c in by_hand.courses if c.unmet} == {"A": 1, "D": 1}


def test_inequality_of_known_shares():
    assert (gini([5, 5, 5]), gini([0, 0, 0, 8]), gini([3]), gini([0, 0])) == (0, 0.75, None, None)
    assert shares_by_fifth([1] * 7) == pytest.approx([0.2] * 5)
    assert shares_by_fifth([1, 2, 3, 4]) == []


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.lists(st.tuples(any_bids, st.sets(st.sampled_from(NAMES), max_size=3)), max_size=4))
def test_envy_matches_comparing_every_pair_of_students(people):
    students = [student(f"s{n}", *bids, max_courses=3) for n, (bids, _) in enumerate(people)]
    holdings = [held for _, held in people]
    expected = [
        max(most_points_by_trying_all(bids, 3, inside=other) for other in holdings)
        > most_points_by_trying_all(bids, 3, inside=own)
        for bids, own in people
    ]
    assert envious(auction(), students, holdings) == expected


@pytest.mark.parametrize(
    ("sizes", "shown"),
    [
        ({"a": 6, "b": 5}, {"a": 6, "b": 5}),
        ({"a": 6, "b": 3, "c": 2}, {"a": 6, None: 5}),
        ({"a": 7, "b": 6, "c": 1}, {"a": 7, None: 7}),
        ({"a": 7, "b": 6, None: 1}, {"a": 7, None: 7}),
        ({"a": 7, "b": 4}, {}),
    ],
)
def test_no_small_cohort_is_shown_or_left_to_subtraction(sizes, shown):
    students = [
        student(f"{name}{n}", bid("A", 1), cohort=name)
        for name, size in sizes.items()
        for n in range(size)
    ]
    cohorts = measure(settled(auction(students), {})).cohorts
    assert {row.cohort: row.measures.students for row in cohorts} == shown


def test_only_pairs_beyond_chance_are_wanted_together():
    lists = ["ABF"] * 20 + ["CF"] * 20 + ["DF"] * 20 + ["CDF"] * 6
    students = [student(f"s{n}", *(bid(c, 1) for c in names)) for n, names in enumerate(lists)]
    [pair] = measure(settled(auction(students, antirequisites=[["A", "B"]]), {})).wanted_together
    assert (pair.courses, pair.students, pair.lift, pair.clash) == (("A", "B"), 20, 3.3, True)


def test_binding_rounds_count_each_bundle_once_and_keep_earlier_wins():
    first = auction([student("ann", bid("A", 300), bid("B", 100))])
    second = auction([student("ann", bid("B", 150), points=700, held=["A"])])
    whole = measure(join_rounds([settled(first, {"ann": [0]}), settled(second, {"ann": [0]})]))
    overall = whole.overall
    assert (overall.first_bid, overall.enrolments, overall.points_bid, overall.points_paid) == (
        1,
        2,
        450,
        450,
    )


def test_a_cancelled_course_is_neither_held_nor_paid_for():
    of = auction([student("ann", bid("AB", 300)), student("bob", bid("A", 100))])
    awards = [
        Award(student="ann", bid=0, paid={"A": 150, "B": 150}),
        Award(student="bob", bid=0, paid={"A": 100}),
    ]
    overall = measure(settle(of, result_of(of, {"ann": [0], "bob": [0]}), awards, ["A"])).overall
    assert (overall.first_bid, overall.nothing, overall.points_paid) == (0, 0.5, 150)


def test_an_auction_without_bids_gets_a_statement_and_no_figures():
    welfare = measure(settled(auction([student("eve")]), {}))
    assert (welfare.overall.nothing, welfare.overall.gini, welfare.seats_filled) == (None,) * 3
    assert auction_charts(welfare) == []
    assert welfare.notes == ["No student placed a bid, so there is no welfare to measure."]


def test_years_are_compared_only_when_there_are_two(by_hand):
    later = measure(settled(auction([student("ann", bid("A", 1))]), {"ann": [0]}))
    [alone] = year_charts([as_year("2026", by_hand)])
    assert not alone.svg
    assert "only one" in alone.sentence
    first_bid, *_ = year_charts([as_year("2026", by_hand), as_year("2027", later)])
    assert first_bid.sentence == "100% in 2027, up from 50% in 2026."


def with_cohorts(name, winners, size=5):
    students = [
        student(f"{cohort}{n}", bid("A", 1 + n), cohort=cohort)
        for cohort in ("old", "new")
        for n in range(size)
    ]
    of = auction(students, {"A": {"seats": 99}}, name=name)
    return measure(settled(of, {winner: [0] for winner in winners}))


@pytest.mark.parametrize(("size", "overall", "in_a_cohort"), [(5, 0, 0), (13, 5, 0), (25, 5, 5)])
def test_no_fifth_of_fewer_than_five_students_is_shown(size, overall, in_a_cohort):
    welfare = with_cohorts("2026", ["old0", "new1"], size)
    assert len(welfare.overall.points_by_fifth) == overall
    assert {len(row.measures.points_by_fifth) for row in welfare.cohorts} == {in_a_cohort}


def test_cohorts_are_charted_by_each_measure_and_followed_across_years():
    first, second = with_cohorts("2026", ["old0", "old1", "new4"]), with_cohorts("2027", ["new0"])
    said = {chart.key: chart.sentence for chart in auction_charts(first)}
    assert said["cohorts:nothing"] == "It runs from 60% (old) to 80% (new)."
    assert said["cohorts:points"] == "It runs from 20% (old) to 33% (new)."
    said = {c.key: c.sentence for c in year_charts([as_year("", first), as_year("", second)])}
    assert said["years:cohort:old"] == "0% in 2027, down from 40% in 2026."


def test_years_of_one_name_are_told_apart():
    years = [as_year("", with_cohorts("Law", winners)) for winners in ([], ["old0"])]
    assert year_charts(years)[0].sentence == "10% in Law 2/2, up from 0% in Law 1/2."


def test_years_without_bids_get_a_statement():
    empty = as_year("2026", measure(settled(auction([student("eve")]), {})))
    [chart] = year_charts([empty, empty])
    assert chart.sentence == "Fewer than two of these auctions drew any bids."
