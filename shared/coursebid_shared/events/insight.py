"""What the students' agent tells the administrator's agent."""

from datetime import datetime

from pydantic import Field

from coursebid_shared.events.event import Event


class PlansTallied(Event):
    """Counts of the study plans as they stand. The latest `at` is the current one."""

    sender = "bidding"
    receivers = ("admin",)

    at: datetime
    plans: int = Field(description="Plans that still want a course.")
    courses: dict[str, int] = Field(description="Plans that want each course, where five or more.")
