"""A course of the catalogue."""

from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field

from coursebid_shared.model.fields import Amount, Count, Id, Record, Text
from coursebid_shared.model.meetings import Meeting, MeetingText, parse_meeting

Status = Literal["negotiable", "must_offer", "must_not_offer"]


class Section(Record):
    """A further section. It opens when the seats before it overflow, at the course's times."""

    seats: Annotated[Count, Field(ge=1)]
    uses: dict[Id, Amount] = {}
    instructor: Id | None = None
    load: Amount = Field(default=Decimal(1), description="Teaching load for the instructor.")


class Course(Record):
    id: Id
    title: Text = ""
    status: Status = "negotiable"
    seats: Count
    min_enrolment: Count = 0
    uses: dict[Id, Amount] = {}
    prerequisites: list[Annotated[list[Id], Field(min_length=1)]] = Field(
        default=[], description="One course of every inner list must be passed."
    )
    meets: list[MeetingText] = []
    area: Id | None = None
    instructor: Id | None = None
    load: Amount = Field(default=Decimal(1), description="Teaching load for the instructor.")
    extra_sections: list[Section] = Field(default=[], max_length=20)

    @property
    def meetings(self) -> list[Meeting]:
        return [parse_meeting(text) for text in self.meets]

    @property
    def most_seats(self) -> int:
        return self.seats + sum(section.seats for section in self.extra_sections)
