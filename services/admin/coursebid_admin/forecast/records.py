"""What the agent knows of earlier auctions, and what it tells the administrator."""

from typing import Literal

from pydantic import Field

from coursebid_shared.model import Record, Status


class Interest(Record):
    """The study plans at one moment. A course that fewer than five plans want is left out."""

    plans: int = 0
    courses: dict[str, int] = {}


class Setting(Record):
    status: Status
    seats: int


class PastCourse(Record):
    """`demand` is None when nobody could bid on it, or next to nobody bid in the auction.

    `suggested` is None when nothing was shown.
    """

    setting: Setting
    demand: int | None
    runs: bool = False
    enrolled: int = 0
    full: bool = False
    vetoed: bool = False
    suggested: Setting | None = None


class PastAuction(Record):
    name: str
    students: int
    interest: Interest = Interest()
    courses: dict[str, PastCourse]

    @property
    def shows_demand(self) -> bool:
        return bool(self.students) and any(c.demand is not None for c in self.courses.values())


class Demand(Record):
    """Students expected to bid on a course, fallbacks included."""

    expected: int = Field(examples=[64])
    low: int = Field(examples=[51])
    high: int = Field(examples=[79])
    interval: Literal["past_errors", "chance_alone"] = Field(
        description="`past_errors` is meant to hold 9 times in 10. `chance_alone` is too narrow: "
        "it is given until there are enough past errors, and ignores changes of taste."
    )


class Suggestion(Record):
    course: str = Field(examples=["CS310"])
    title: str = Field(examples=["Machine Learning"])
    demand: Demand | None = Field(description="Null when nothing is known about the course.")
    current: Setting
    suggested: Setting
    reasons: list[str] = Field(examples=[["In 2026, 61 students bid on it and 24 enrolled."]])


class Backtest(Record):
    """Each earlier auction forecast from those before it. Errors are in students a course."""

    auctions: int
    forecasts: int
    error: float = Field(description="Mean absolute error of the forecast.")
    same_as_last_year_error: float
    within_interval: float = Field(description="The share of demands inside their interval.")
    sentence: str


class Forecast(Record):
    """Advice only: the auction is as it was."""

    earlier_auctions: int
    study_plans: int
    courses: list[Suggestion]
    backtest: Backtest | None
    notes: list[str]
