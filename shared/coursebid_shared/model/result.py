"""The outcome of a solve."""

from typing import Literal

from pydantic import Field

from coursebid_shared.model.fields import Record


class Winner(Record):
    student: str
    bid: int = Field(description="Counts from 0 in the student's list as given.")
    courses: list[str]
    points: int


class Ineligible(Record):
    student: str
    bid: int
    reason: str


class Result(Record):
    format: Literal["coursebid-result/1"] = "coursebid-result/1"
    status: Literal["optimal", "feasible"]
    points: int
    bound: int = Field(description="No valid result has more points.")
    offered: list[str]
    winners: list[Winner]
    ineligible: list[Ineligible] = []
    extra_sections: dict[str, int] = Field(
        default={},
        description="How many further sections open, for the courses that open any.",
        exclude_if=lambda opened: not opened,
    )

    @property
    def gap(self) -> float:
        """The share of the bound that the winners may fall short of the optimum by."""
        return (self.bound - self.points) / self.bound if self.bound else 0.0


class Progress(Record):
    """Where a running solve stands."""

    seconds: float
    points: int | None = None
    bound: int | None = None
    note: str = ""


class Violation(Record):
    """A rule that a result breaks. Rule 0 means that the result misstates the auction."""

    rule: int
    message: str


class Offering(Result):
    """The last result. With binding rounds, `winners` holds the winners of every round."""

    final: bool = False
    round: int = 0
    cancelled_courses: list[str] = []
