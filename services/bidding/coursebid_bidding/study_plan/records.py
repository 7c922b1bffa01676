"""What a student keeps, and what the agent tells them."""

from typing import Annotated, Literal

from pydantic import AfterValidator, ConfigDict, Field

from coursebid_shared.model import Record, Status
from coursebid_shared.model.fields import Id

MOST_ENTRIES = 500

Names = Annotated[
    list[Id], Field(max_length=MOST_ENTRIES), AfterValidator(lambda ids: list(dict.fromkeys(ids)))
]


class StudyPlan(Record):
    """It outlives an auction, so it may name courses outside this year's catalogue."""

    model_config = ConfigDict(
        json_schema_extra={
            "examples": [
                {"passed": ["MA102"], "interests": ["security"], "wanted": ["CS301", "CS410"]}
            ]
        }
    )

    passed: Names = Field(
        default=[], description="By the student's own word. Only the roster decides eligibility."
    )
    interests: Names = Field(default=[], description="Matched against titles and areas.")
    wanted: Names = Field(default=[], description="The most wanted first.")


class RequirementProgress(Record):
    name: str
    needed: int
    passed: list[str] = Field(description="Passed according to the roster.")
    unconfirmed: list[str] = Field(description="Passed according to the plan alone.")
    held: list[str] = Field(description="Seats held in this auction.")
    remaining: int = Field(description="Courses still to pass, by the roster.")
    open_now: list[str] = Field(description="Those that count and may be bid on now.")


class CourseAdvice(Record):
    id: str
    title: str
    status: Status
    reason: str | None = Field(description="Why it may not be bid on; null if it may.")
    wanted_rank: int | None = Field(description="1 for the most wanted.")
    interests: list[str] = Field(description="The student's interests that it matches.")
    counts_toward: list[str] = Field(description="Requirements that remain.")
    unlocks: list[str] = Field(description="Courses that lack this prerequisite alone.")
    leads_to: list[str] = Field(description="Courses that lack this prerequisite and others.")


class WantedCourse(Record):
    id: str
    state: Literal["passed", "held", "open", "barred", "not_offered"]
    note: str
    take_first: list[str] = Field(description="Courses open now that lead to it, at any remove.")


class Advice(Record):
    """The plan against one auction's catalogue."""

    programme: str | None
    requirements: list[RequirementProgress]
    wanted: list[WantedCourse]
    may_bid: list[CourseAdvice] = Field(description="The most useful to this student first.")
    may_not_bid: list[CourseAdvice]
    unconfirmed: list[str] = Field(description="Passed according to the plan, but not the roster.")


class Caution(Record):
    """Something that a student should know before sending a submission. It refuses nothing."""

    kind: Literal[
        "clash",
        "same_course",
        "not_together",
        "points",
        "max_courses",
        "lone_group",
        "cannot_run",
        "claimed_passed",
        "wanted_without_bid",
    ]
    message: str
    bids: list[int] = Field(default=[], description="Count from 0 in the submission.")
