"""An administrator's "what if", and its answer."""

from pydantic import ConfigDict, Field

from coursebid_shared.model.fields import Amount, Count, Id, Record
from coursebid_shared.model.limits import AreaLimit


class LimitChanges(Record):
    """New values for limits. A limit that is not named stays as it is."""

    max_offered: Count | None = None
    resources: dict[Id, Amount] = {}
    areas: dict[Id, AreaLimit] = {}
    teaching_load: dict[Id, Amount] = {}
    not_together: list[list[Id]] | None = Field(default=None, description="Replaces every list.")
    together: list[list[Id]] | None = Field(default=None, description="Replaces every list.")


class Question(Record):
    """All of its changes are made at once."""

    model_config = ConfigDict(
        json_schema_extra={
            "examples": [
                {"more": {"budget": 20000}, "force_out": ["CS303"], "more_seats": {"CS301": 10}},
                {"each_not_running": True},
            ]
        }
    )

    more: dict[Id, Amount] = Field(default={}, description="Added to the limit of a resource.")
    limits: LimitChanges = LimitChanges()
    force_in: list[Id] = Field(default=[], description="Courses made must-offer.")
    force_out: list[Id] = Field(default=[], description="Courses made must-not-offer.")
    more_seats: dict[Id, Count] = Field(default={}, description="Added to a course's seats.")
    each_not_running: bool = Field(
        default=False,
        description="After the changes, also force in each negotiable course that does not run.",
    )

    @property
    def changes_something(self) -> bool:
        return self.model_copy(update={"each_not_running": False}) != Question()


class Totals(Record):
    """A result in a few figures."""

    offered: list[str]
    points: int
    bound: int = Field(description="No valid result has more points.")
    students_served: int = Field(description="Students with at least one seat.")
    seats_filled: int

    @property
    def proven(self) -> bool:
        return self.points == self.bound


class Difference(Record):
    """After, less before. With an `obstacle`, there is no after and the figures are empty."""

    summary: str = Field(description="The difference in plain words.")
    obstacle: str | None = Field(default=None, description="Why the change cannot work.")
    proven: bool = Field(default=False, description="Both results are proven optimal.")
    added: list[str] = Field(default=[], description="Courses that would run, and do not now.")
    dropped: list[str] = Field(default=[], description="Courses that would be displaced.")
    points: int = 0
    students_served: int = 0
    seats_filled: int = 0
    resources: dict[str, float] = Field(default={}, description="The change in what is used.")
    after: Totals | None = None


class CourseOption(Record):
    """What running a course that does not run would cost and displace."""

    course: str
    title: str = ""
    uses: dict[str, Amount] = Field(default={}, description="What the course itself costs.")
    min_enrolment: int = 0
    enrolled: int = Field(default=0, description="Students who would take it.")
    difference: Difference


class Answer(Record):
    before: Totals
    change: Difference | None = Field(default=None, description="Absent if nothing was changed.")
    options: list[CourseOption] = Field(
        default=[], description="For `each_not_running`: the least loss of points first."
    )
