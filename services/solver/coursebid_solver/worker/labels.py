"""The little that the worker reads of a job. The bids are left for its child to parse."""

from pydantic import BaseModel, ConfigDict

from coursebid_shared.events.event import AuctionEvent
from coursebid_shared.model import Schedule


class _Snapshot(BaseModel):
    schedule: Schedule


class Label(AuctionEvent):
    model_config = ConfigDict(extra="ignore")

    snapshot: _Snapshot


class RoundLabel(Label):
    """Of a SnapshotReady."""

    round: int
    attempt: int
    revision: int
    last: bool
    workers_lost: int = 0


class QuestionLabel(Label):
    """Of a WhatIfAsked."""

    question_id: str
