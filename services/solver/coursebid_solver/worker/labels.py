"""The little that the worker reads of a job. The bids are left for its child to parse."""

from pydantic import AliasPath, ConfigDict, Field

from coursebid_shared.events.event import AuctionEvent
from coursebid_shared.model import Schedule


class Label(AuctionEvent):
    model_config = ConfigDict(extra="ignore")

    schedule: Schedule


class RoundLabel(Label):
    """Of a SnapshotReady."""

    schedule: Schedule = Field(validation_alias=AliasPath("terms", "setup", "schedule"))
    revision: int = Field(validation_alias=AliasPath("terms", "revision"))
    round: int
    attempt: int
    last: bool
    workers_lost: int = 0


class QuestionLabel(Label):
    """Of a WhatIfAsked."""

    schedule: Schedule = Field(validation_alias=AliasPath("snapshot", "schedule"))
    question_id: str
