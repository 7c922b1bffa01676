"""Why bids lost and courses do not run."""

from typing import Literal, NamedTuple

from pydantic import Field

from coursebid_shared.model.fields import Record

LossKind = Literal["ineligible", "own_bid", "not_running", "outbid"]


class Loss(NamedTuple):
    """A tuple, since a round has tens of thousands, and everyone waits while they are made."""

    student: str
    bid: int
    kind: LossKind
    reason: str
    """In plain words, naming no other student."""
    wins_at: int | None = None
    """Points at which it would have won."""
    outbids_at: int | None = None
    """Points at which it beats the winners found; no guarantee, unlike wins_at."""


class Explanation(Record):
    losses: list[Loss] = []
    not_running: dict[str, str] = Field(default={}, description="The reason, by course.")


class CourseOutcome(Record):
    """A course after a round. Nothing in it identifies a student."""

    course: str
    title: str = ""
    runs: bool
    demand: int = Field(description="Students who bid on it.")
    seats: int
    enrolled: int
    lowest_winning_bid: int | None = Field(default=None, description="In points per course.")
    price: int | None = Field(default=None, description="What a seat took; 0 with seats empty.")
    reason: str | None = Field(default=None, description="Why it does not run.")
