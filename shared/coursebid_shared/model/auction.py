"""An auction: the administrator's set-up, and the students with their bids."""

from typing import Literal, Self

from pydantic import Field, model_validator

from coursebid_shared.errors import BadInput, Problem
from coursebid_shared.model import references
from coursebid_shared.model.course import Course
from coursebid_shared.model.fields import Id, Record, Seed, Text
from coursebid_shared.model.limits import Limits
from coursebid_shared.model.programme import Programme
from coursebid_shared.model.schedule import Schedule
from coursebid_shared.model.student import Student


class Setup(Record):
    """An auction file without its students."""

    format: Literal["coursebid/1"] = "coursebid/1"
    name: Text = ""
    courses: list[Course]
    antirequisites: list[list[Id]] = []
    limits: Limits = Limits()
    programmes: list[Programme] = []
    schedule: Schedule = Schedule()
    rounds: Literal["provisional", "binding"] = "provisional"
    pricing: Literal["pay_bid", "clearing"] = "pay_bid"
    approval: Literal["none", "each_round", "final"] = "none"
    seed: Seed | None = Field(default=None, description="Seeds the lottery that breaks ties.")

    @model_validator(mode="after")
    def _references_hold(self) -> Self:
        if problems := self._reference_problems():
            raise BadInput(problems)
        return self

    def _reference_problems(self) -> list[Problem]:
        return [
            *references.repeated_ids(self.courses, "courses", "course"),
            *references.repeated_ids(self.programmes, "programmes", "programme"),
            *references.in_limits(self.limits, self.courses),
            *references.in_programmes(self.programmes),
        ]

    def must_not_offer(self) -> set[str]:
        return {course.id for course in self.courses if course.status == "must_not_offer"}

    def with_students(self, students: list[Student]) -> "Auction":
        """Joins parts that are each valid already, so nothing is checked again."""
        fields = {name: getattr(self, name) for name in Setup.model_fields}
        return Auction.model_construct(**fields, students=students)


class Auction(Setup):
    students: list[Student]

    def _reference_problems(self) -> list[Problem]:
        return [
            *super()._reference_problems(),
            *references.repeated_ids(self.students, "students", "student"),
            *references.in_students(self.students, self.courses),
        ]

    @property
    def setup(self) -> Setup:
        return Setup.model_construct(**{name: getattr(self, name) for name in Setup.model_fields})
