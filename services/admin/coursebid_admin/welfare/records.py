"""The figures of a welfare report. A figure that the data cannot give is None."""

from pydantic import Field

from coursebid_shared.model import Record


class Measures(Record):
    """Shares run from 0 to 1, and are of the students who bid."""

    students: int
    first_bid: float | None = Field(description="Hold every course of the bid they listed first.")
    something: float | None = Field(description="Hold at least one course.")
    nothing: float | None
    envy: float | None = Field(description="By their own bids, prefer another student's courses.")
    points_bid: int
    points_won: int
    points_paid: int
    enrolments: int
    gini: float | None = Field(description="Of points won: 0 is even, 1 is all to one student.")
    points_by_fifth: list[float] = Field(
        description="Shares of points won, lowest fifth first. Empty for fewer than 25 students."
    )


class CohortMeasures(Record):
    cohort: str | None = Field(description="None pools small cohorts and students without one.")
    measures: Measures
    share_of_seats: float | None = Field(description="Of the seats that run, those it fills.")
    cost_per_enrolment: dict[str, float] = Field(
        description="By resource, with a course's use split evenly among its students."
    )


class CourseUse(Record):
    course: str
    title: str
    runs: bool
    demand: int = Field(description="Students who bid on it.")
    seats: int
    enrolled: int
    unmet: int = Field(description="Bid on it, did not get it, and have room for another course.")
    uses: dict[str, float] = Field(description="By resource; empty when it does not run.")


class WantedTogether(Record):
    courses: tuple[str, str]
    students: int
    lift: float = Field(description="Times as often as two unrelated courses of their demand.")
    clash: bool = Field(description="Nobody can take both.")


class Welfare(Record):
    name: str
    roster: int
    overall: Measures
    seats: int = Field(description="In the courses that run.")
    seats_filled: float | None
    cost_per_enrolment: dict[str, float] = Field(description="By resource.")
    cohorts: list[CohortMeasures]
    courses: list[CourseUse]
    wanted_together: list[WantedTogether]
    notes: list[str] = Field(description="What the figures leave out or cannot say.")


class Year(Record):
    """One finished auction in a series."""

    auction: str
    name: str
    overall: Measures
    seats_filled: float | None
    cost_per_enrolment: dict[str, float]
    cohorts: list[CohortMeasures]
