"""The administrator's limits on the offering. A limit that is absent does not bind."""

from pydantic import Field

from coursebid_shared.model.fields import Amount, Count, Id, Record


class AreaLimit(Record):
    at_least: Count = 0
    at_most: Count | None = None


class Limits(Record):
    max_offered: Count | None = None
    resources: dict[Id, Amount] = {}
    not_together: list[list[Id]] = Field(default=[], description="At most one of a list runs.")
    together: list[list[Id]] = Field(default=[], description="All of a list run, or none.")
    areas: dict[Id, AreaLimit] = Field(default={}, description="Running courses, by area.")
    teaching_load: dict[Id, Amount] = Field(default={}, description="Most load, by instructor.")
