"""What the agent knows of its student, and what it tells them."""

from typing import Literal

from pydantic import Field

from coursebid_shared.model import Bid, Record


class Recommendation(Record):
    course: str = Field(examples=["CS313"])
    basis: Literal["similar_students", "popular"]
    reason: str = Field(examples=["18 of the 30 students who bid on CS301 bid on it too."])


class Habits(Record):
    """What the agent has learnt from the student's edits to its proposals."""

    edits: int = Field(default=0, description="Proposals that it has learnt from.")
    scale: float = Field(default=1.0, description="How much higher than proposed the student bids.")
    leanings: dict[str, float] = Field(default={}, description="The same, for single courses.")
    added: list[str] = Field(default=[], examples=[["CS313"]])
    removed: list[str] = Field(default=[], description="Not proposed until the student adds them.")
    bundled: list[list[str]] = Field(default=[], examples=[[["CS301", "CS302"]]])
    split: list[list[str]] = Field(default=[], description="Bundles that the student took apart.")


class ProposedBid(Record):
    bid: Bid = Field(examples=[{"courses": ["CS301"], "points": 420}])
    role: Literal["bundle", "first_choice", "fallback"]
    reason: str = Field(
        examples=["It is number 1 in your plan. A seat took 310 points in the last round."]
    )


class Proposal(Record):
    """Nothing is submitted until the student sends `bids`."""

    bids: list[Bid] = Field(description="A whole submission.")
    explained: list[ProposedBid] = Field(description="The same bids, each with its reason.")
    spend: int = Field(description="The points that it was planned within.")
    most_to_pay: int = Field(description="What the dearest set of these bids would cost.")
    notes: list[str]


class Move(Record):
    """What the agent did after a round. With no changes, `bids` are as they were."""

    bids: list[Bid]
    changes: list[str] = []
    resting: str | None = Field(default=None, description="Why it changed nothing.")
