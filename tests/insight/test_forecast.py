import random

from coursebid_admin.feasibility import require_feasible
from coursebid_admin.forecast.backtest import backtest
from coursebid_admin.forecast.demand import forecast_demand
from coursebid_admin.forecast.records import Interest, PastAuction, PastCourse, Setting
from coursebid_admin.forecast.suggestions import forecast
from tests.insight.auctions import auction

OPEN = Setting(status="negotiable", seats=20)
BARRED = Setting(status="must_not_offer", seats=20)


def past(demand=20, setting=OPEN, **more):
    enrolled = min(demand // 2, 20)
    ran = {"runs": setting != BARRED, "enrolled": enrolled, "full": enrolled == 20}
    return PastCourse(setting=setting, demand=demand, **{**ran, **more})


def year(name="2026", students=200, interest=None, **courses):
    return PastAuction(
        name=name, students=students, interest=interest or Interest(), courses=courses
    )


def suggested(*years, courses=None, **more):
    fields = {name: {"seats": 20, "min_enrolment": 8} for name in "ABCDEF"}
    for name, extra in (courses or {}).items():
        fields[name].update(extra)
    made = forecast(auction(courses=fields, **more).setup, 200, Interest(), years)
    return {suggestion.course: suggestion for suggestion in made.courses}


def steady_years(count, rng):
    shares = {f"c{n}": rng.uniform(0.03, 0.3) for n in range(40)}
    return [
        year(**{c: past(sum(rng.random() < p for _ in range(200))) for c, p in shares.items()})
        for _ in range(count)
    ]


def test_without_history_there_is_a_statement_and_no_figure():
    made = forecast(auction().setup, 200, Interest(plans=50, courses={"A": 30}), [])
    assert [s.demand for s in made.courses] == [None] * 6
    assert all(s.suggested == s.current for s in made.courses)
    assert made.backtest is None
    assert made.notes == [
        "No auction has finished yet, so there is nothing to forecast demand from."
    ]


def test_demand_scales_with_the_roster_and_one_year_gives_an_interval_of_chance_alone():
    demand = forecast_demand("AB", 400, Interest(), [year(A=past(50))])
    assert list(demand) == ["A"]
    assert demand["A"].low < demand["A"].expected == 100 < demand["A"].high
    assert demand["A"].interval == "chance_alone"


def test_study_plans_move_a_forecast_and_give_a_new_course_one():
    before = year(interest=Interest(plans=100, courses={"A": 20}), A=past(40))
    demand = forecast_demand("AB", 200, Interest(plans=100, courses={"A": 45, "B": 10}), [before])
    assert 40 < demand["A"].expected < 90
    assert demand["B"].expected == 20


def test_with_steady_tastes_it_beats_last_year_and_its_intervals_hold():
    tested = backtest(steady_years(7, random.Random(1)))
    assert tested.error < 0.9 * tested.same_as_last_year_error
    assert 0.85 <= tested.within_interval <= 0.98


def test_the_backtest_says_so_when_the_forecast_did_worse():
    tested = backtest([year(A=past(demand)) for demand in (10, 40, 70, 100)])
    assert (tested.forecasts, tested.same_as_last_year_error) == (3, 30)
    assert "worse than" in tested.sentence


def test_lists_and_seats_follow_the_forecast_with_reasons():
    found = suggested(year(A=past(120), B=past(1), C=past(24)))
    assert found["A"].suggested == Setting(status="must_offer", seats=58)
    assert found["B"].suggested.status == "must_not_offer"
    assert found["C"].suggested == OPEN
    assert found["A"].reasons[0] == "In 2026, 120 students bid on it and 20 enrolled."


def test_forecast_must_offers_leave_half_of_a_limit_to_the_bids():
    found = suggested(year(A=past(100), B=past(120), C=past(24)), limits={"max_offered": 3})
    assert [found[name].suggested.status for name in "AB"] == ["negotiable", "must_offer"]


def test_suggestions_taken_together_never_break_the_rules():
    limits = {"not_together": [["A", "B"]], "together": [["C", "D"]]}
    courses = {"C": {"status": "must_offer"}}
    found = suggested(
        year(A=past(120), B=past(120), C=past(120), D=past(0), E=past(24)),
        courses=courses,
        limits=limits,
    )
    applied = {name: suggestion.suggested.model_dump() for name, suggestion in found.items()}
    require_feasible(auction(courses=applied, limits=limits).setup)
    assert any("No change is suggested" in s.reasons[-1] for s in found.values())


def test_a_veto_stands_until_the_administrator_does_otherwise():
    vetoed = year(A=past(120, BARRED, vetoed=True))
    assert suggested(vetoed)["A"].reasons[-1] == "You vetoed it in 2026."
    followed = year("2027", A=past(0, BARRED, suggested=BARRED))
    assert suggested(vetoed, followed)["A"].suggested.status == "must_not_offer"
    reopened = year("2027", A=past(30, suggested=BARRED))
    assert suggested(vetoed, reopened)["A"].suggested.status == "negotiable"


def test_seats_that_the_administrator_would_not_add_are_not_suggested_again():
    refused = past(120, suggested=Setting(status="negotiable", seats=60))
    found = suggested(year(A=refused, C=past(24)))["A"]
    assert (found.suggested.seats, found.reasons[-1]) == (20, "You chose 20 seats in 2026, not 60.")


def test_vetoes_of_small_courses_carry_over_to_another_small_course():
    small = {
        name: past(demand, BARRED, vetoed=True)
        for name, demand in zip("XYZ", (18, 20, 22), strict=True)
    }
    large = {name: past(60) for name in "ABC"}
    found = suggested(year(**small, **large, D=past(12, runs=False)))["D"]
    assert found.suggested.status == "must_not_offer"
    assert "usually vetoed courses with fewer than 41 bidders" in found.reasons[-1]


def test_an_auction_in_which_next_to_nobody_bid_gives_a_statement_and_no_figure():
    trial = year(A=PastCourse(setting=OPEN, demand=None, runs=True, enrolled=1))
    made = forecast(auction().setup, 200, Interest(), [trial, trial])
    assert all(s.demand is None and s.suggested == s.current for s in made.courses)
    assert made.backtest is None
    [note] = made.notes
    assert "In 2 earlier auctions, fewer than 5 students bid" in note


def test_intervals_still_hold_when_a_small_roster_is_all_there_is_to_go_by():
    rng, names = random.Random(0), [f"c{n}" for n in range(200)]

    def bidders(students):
        return sum(rng.random() < 0.3 for _ in range(students))

    pilot = year(students=20, **{name: past(bidders(20)) for name in names})
    forecasts = forecast_demand(names, 1000, Interest(), [pilot]).values()
    assert sum(demand.low <= bidders(1000) <= demand.high for demand in forecasts) >= 170
