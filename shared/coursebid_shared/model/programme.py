"""What a degree programme asks of its students."""

from typing import Annotated

from pydantic import Field

from coursebid_shared.model.fields import Count, Id, Record, Text


class Requirement(Record):
    name: Text
    courses: list[Id] = Field(min_length=1)
    choose: Annotated[Count, Field(ge=1)] | None = Field(
        default=None, description="How many of the courses must be passed; all when absent."
    )


class Programme(Record):
    id: Id
    title: Text = ""
    requirements: list[Requirement] = []
