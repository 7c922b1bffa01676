"""Suggests each course's status and seats, with reasons."""

from collections.abc import Iterator, Sequence
from math import ceil

from coursebid_admin.forecast.backtest import backtest
from coursebid_admin.forecast.demand import forecast_demand
from coursebid_admin.forecast.fitting import fitted_to_limits
from coursebid_admin.forecast.records import (
    Demand,
    Forecast,
    Interest,
    PastAuction,
    Setting,
    Suggestion,
)
from coursebid_admin.forecast.rulings import StatusRuling, learn_rulings
from coursebid_shared.choices import SMALLEST_GROUP
from coursebid_shared.model import Course, Setup
from coursebid_shared.phrases import counted

# A course is a safe must-offer when even its low forecast fills this share of the seats.
WELL_FILLED = 0.8


def forecast(
    setup: Setup, students: int, interest: Interest, past: Sequence[PastAuction]
) -> Forecast:
    """`past` runs from the oldest to the newest. `students` is 0 while there is no roster."""
    size = students or (past[-1].students if past else 0)
    demand = forecast_demand((course.id for course in setup.courses), size, interest, past)
    adviser = _Adviser(setup, interest, past)
    suggestions = [adviser.suggest(course, demand.get(course.id)) for course in setup.courses]
    return Forecast(
        earlier_auctions=len(past),
        study_plans=interest.plans,
        courses=fitted_to_limits(setup, suggestions, insisted=adviser.insisted),
        backtest=backtest(past),
        notes=list(_notes(students, interest, past, [*demand.values()])),
    )


class _Adviser:
    def __init__(self, setup: Setup, interest: Interest, past: Sequence[PastAuction]) -> None:
        self._interest, self._past = interest, past
        self._rulings = learn_rulings(past)
        self._take_up = _take_up(past)
        self._compulsory = {
            course: programme.title or programme.id
            for programme in setup.programmes
            for requirement in programme.requirements
            if requirement.choose in (None, len(set(requirement.courses)))
            for course in requirement.courses
        }
        chosen = (course.id for course in setup.courses if course.status == "must_offer")
        self.insisted = {*self._rulings.statuses, *self._compulsory, *chosen}

    def suggest(self, course: Course, demand: Demand | None) -> Suggestion:
        status, why = self._status(course, demand)
        seats, why_seats = course.seats, list[str]()
        if demand and status != "must_not_offer":
            seats, why_seats = self._seats(course, demand)
        return Suggestion(
            course=course.id,
            title=course.title,
            demand=demand,
            current=Setting(status=course.status, seats=course.seats),
            suggested=Setting(status=status, seats=seats),
            reasons=[*self._evidence(course.id), why, *why_seats],
        )

    def _evidence(self, name: str) -> Iterator[str]:
        for then in reversed(self._past):
            if (course := then.courses.get(name)) and course.demand is not None:
                fate = f"{course.enrolled:,} enrolled" if course.runs else "it did not run"
                yield f"In {then.name}, {counted(course.demand, 'student')} bid on it and {fate}."
                break
        if wanting := self._interest.courses.get(name):
            yield f"{wanting:,} of {self._interest.plans:,} study plans want it."

    def _status(self, course: Course, demand: Demand | None) -> StatusRuling:
        if ruling := self._rulings.statuses.get(course.id):
            return ruling
        if programme := self._compulsory.get(course.id):
            return StatusRuling("must_offer", f"Every student of {programme} must pass it.")
        if demand is None:
            return StatusRuling(course.status, "Too little is known to forecast its demand.")
        if demand.high < course.min_enrolment:
            why = (
                f"At most {demand.high:,} are likely to bid, and it needs {course.min_enrolment:,}."
            )
            return StatusRuling("must_not_offer", why)
        if (line := self._rulings.vetoed_below) and demand.high < line:
            why = f"You have usually vetoed courses with fewer than {ceil(line):,} bidders."
            return StatusRuling("must_not_offer", why)
        takers = int(demand.low * self._take_up) if self._take_up else 0
        if takers >= max(course.min_enrolment, WELL_FILLED * course.seats, 1):
            why = f"Even the low forecast gives {takers:,} takers for its {course.seats:,} seats."
            return StatusRuling("must_offer", why)
        return StatusRuling(
            "negotiable", "The forecast does not settle it, so let the bids decide."
        )

    def _seats(self, course: Course, demand: Demand) -> tuple[int, list[str]]:
        """Seats change only when the present number lies well outside the interval."""
        if self._take_up is None:
            return course.seats, []
        low, high = int(demand.low * self._take_up), ceil(demand.high * self._take_up)
        if low > course.most_seats:
            seats = ceil(demand.expected * self._take_up) - (course.most_seats - course.seats)
        elif 2 * (enough := max(high, course.min_enrolment, SMALLEST_GROUP)) <= course.seats:
            seats = enough
        else:
            return course.seats, []
        why = (
            f"Where seats were free, {self._take_up:.0%} of bidders enrolled, so {low:,} to "
            f"{high:,} would take a seat."
        )
        ruling = self._rulings.seats.get(course.id)
        if ruling and (seats > ruling.seats if ruling.is_ceiling else seats < ruling.seats):
            return ruling.seats, [why, ruling.reason]
        return seats, [why]


def _take_up(past: Sequence[PastAuction]) -> float | None:
    """Many bids are fallbacks. Only a course with seats to spare shows how many were meant."""
    courses = (course for then in past for course in then.courses.values())
    roomy = [c for c in courses if c.demand and c.runs and not c.full]
    bidders = sum(course.demand or 0 for course in roomy)
    return min(sum(c.enrolled for c in roomy) / bidders, 1) if bidders >= SMALLEST_GROUP else None


def _notes(
    students: int, interest: Interest, past: Sequence[PastAuction], demands: Sequence[Demand]
) -> Iterator[str]:
    if not past:
        yield "No auction has finished yet, so there is nothing to forecast demand from."
        return
    if sparse := sum(not then.shows_demand for then in past):
        yield (
            f"In {counted(sparse, 'earlier auction')}, fewer than {SMALLEST_GROUP} students bid, "
            "which is too few to forecast demand from."
        )
    if sparse == len(past):
        return
    if not students:
        yield f"There is no roster yet, so the forecast is for {past[-1].students:,} students."
    if not interest.courses:
        yield "Too few students keep a study plan for plans to count."
    elif not any(then.interest.courses for then in past):
        yield "Study plans will count once an auction has shown how plans turn into bids."
    if any(demand.interval == "chance_alone" for demand in demands):
        yield (
            "There are too few past errors to measure, so some intervals allow for chance alone. "
            "The true spread is wider."
        )
    if len(past) - sparse < 2:
        yield "Testing the forecast against past years takes two finished auctions."
