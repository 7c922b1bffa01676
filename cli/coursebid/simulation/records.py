"""What a comparison reports. Every interval is a 95% confidence interval."""

from typing import Literal

from pydantic import Field

from coursebid_shared.model import Record


class Estimate(Record):
    mean: float
    low: float
    high: float


class PolicyFigures(Record):
    description: str
    welfare: float = Field(description="True worth won, in percent of the student's ideal.")
    worst_tenth: float = Field(description="The welfare of the tenth who fare worst.")
    gini: float = Field(description="Of welfare.")
    envy: float = Field(description="Percent of student-years spent envying another's courses.")
    nothing: float = Field(description="Percent of student-years without a course.")
    enrolment: float = Field(description="Percent of the places that students want to take.")
    seats_filled: float = Field(description="Percent of the seats that run.")
    intervals: dict[str, tuple[float, float]]
    against_auction: Estimate = Field(description="Welfare less the auction's, run by run.")


class StayingOut(Record):
    """Bidding against staying out of the first year's auction."""

    pricing: str
    reading: str = Field(description="Whether one who stays out may take the seats left over.")
    horizon: Literal["that_year", "programme"]
    students: int
    worse_off: int = Field(description="Students whom bidding left worse off.")
    worse_off_percent: Estimate
    mean_gain: Estimate = Field(description="From bidding, in percent of the ideal programme.")
    worst_gain: float


class Comparison(Record):
    students: str = Field(description="Who they are, and whether they are simulated.")
    seed: int
    runs: int
    policies: dict[str, PolicyFigures]
    strategic_advantage: dict[str, Estimate] = Field(
        description="By pricing: where half are strategic, their welfare less the sincere half's."
    )
    staying_out: list[StayingOut]
    unproven_solves: int = Field(description="Any that ran out of time may differ on a rerun.")
