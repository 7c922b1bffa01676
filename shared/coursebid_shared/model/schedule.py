"""The clock of an auction."""

from datetime import UTC, datetime
from typing import Annotated

from pydantic import AfterValidator, AwareDatetime, Field

from coursebid_shared.model.fields import Record

DAY_SECONDS = 86_400
DEFAULT_SOLVE_SECONDS = 60.0


def _in_utc(moment: datetime) -> datetime:
    if not 1970 < moment.year < 3000:
        raise ValueError(f"the year {moment.year} is out of range.")
    return moment.astimezone(UTC)


Moment = Annotated[AwareDatetime, AfterValidator(_in_utc)]


class Schedule(Record):
    round_seconds: float = Field(default=DAY_SECONDS, gt=0, le=366 * DAY_SECONDS)
    solve_seconds: float = Field(default=DEFAULT_SOLVE_SECONDS, gt=0, le=DAY_SECONDS)
    ends_at: Moment | None = None
