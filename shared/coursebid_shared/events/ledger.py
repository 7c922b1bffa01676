"""The ledger, as the bidding service reports it to the admin service."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from coursebid_shared.events.event import AuctionEvent
from coursebid_shared.model import Record


class LedgerEntry(Record):
    id: int = Field(description="Rises in the order of booking.")
    student: str
    kind: Literal["allotment", "charge", "refund"]
    points: int = Field(description="Added to the student's balance, so never above 0 in a charge.")
    course: str | None
    round: int | None
    at: datetime


class PointsBooked(AuctionEvent):
    """New entries of the ledger. An entry never changes, so the order of arrival is no matter."""

    sender = "bidding"
    receivers = ("admin",)

    entries: list[LedgerEntry] = Field(min_length=1)
