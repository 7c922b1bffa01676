"""What every event has in common."""

from typing import ClassVar, Literal
from uuid import uuid4

from pydantic import Field

from coursebid_shared.model import Record

ServiceName = Literal["admin", "auctioneer", "bidding", "solver"]


class Event(Record):
    """Something that happened. It may arrive twice, late, or before an earlier event."""

    sender: ClassVar[ServiceName]
    receivers: ClassVar[tuple[ServiceName, ...]]

    id: str = Field(default_factory=lambda: uuid4().hex)

    @classmethod
    def kind(cls) -> str:
        return cls.__name__

    @property
    def subject(self) -> str:
        return f"coursebid.events.{self.kind()}"


class AuctionEvent(Event):
    auction: str


class RoundEvent(AuctionEvent):
    round: int


class Job(Event):
    """Work for a solver. A newer job with the same key takes the place of one still queued."""

    receivers = ("solver",)

    @classmethod
    def subjects(cls) -> str:
        return f"coursebid.jobs.{cls.kind()}.*"

    @property
    def key(self) -> str:
        raise NotImplementedError

    @property
    def subject(self) -> str:
        return self.subjects().replace("*", self.key)
