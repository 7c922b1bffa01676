"""How much of each limit an offering takes, for display."""

from decimal import Decimal

from coursebid_shared.model import Course, Record, Result, Section, Setup
from coursebid_shared.model.fields import plain_number


class LimitUse(Record):
    name: str
    used: int | float
    limit: int | float


def limits_used(setup: Setup, result: Result) -> list[LimitUse]:
    """One entry for each upper limit: courses, then resources, areas and teaching loads."""
    limits, offered = setup.limits, set(result.offered)
    running = [course for course in setup.courses if course.id in offered]
    taught: list[Course | Section] = [*running]
    for course in running:
        taught += course.extra_sections[: result.extra_sections.get(course.id, 0)]

    uses = []
    if limits.max_offered is not None:
        uses.append(_use("courses", len(running), limits.max_offered))
    for resource, limit in limits.resources.items():
        uses.append(_use(resource, sum(t.uses.get(resource, 0) for t in taught), limit))
    for area, bounds in limits.areas.items():
        if bounds.at_most is not None:
            count = sum(course.area == area for course in running)
            uses.append(_use(f"courses in {area}", count, bounds.at_most))
    for instructor, limit in limits.teaching_load.items():
        load = sum(t.load for t in taught if t.instructor == instructor)
        uses.append(_use(f"teaching load of {instructor}", load, limit))
    return uses


def _use(name: str, used: Decimal | int, limit: Decimal | int) -> LimitUse:
    return LimitUse(name=name, used=plain_number(Decimal(used)), limit=plain_number(Decimal(limit)))
