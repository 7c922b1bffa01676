"""An uploaded set-up laid over the one that an auction has. No I/O."""

from collections.abc import Collection
from typing import Any

from coursebid_shared.errors import BadInput, Problem
from coursebid_shared.model import Setup, parse

_SETTINGS = ("name", "rounds", "pricing", "approval", "seed")


def merged(current: Setup, uploaded: Setup, tables: Collection[str]) -> Setup:
    """What no table speaks of stays, so new courses cannot silently wipe out the limits."""
    courses = (uploaded if "courses" in tables else current).courses
    sections = {
        course.id: course.extra_sections
        for course in (uploaded if "sections" in tables else current).courses
    }
    fields: dict[str, Any] = dict(current)
    fields["courses"] = [
        course.model_copy(update={"extra_sections": sections.get(course.id, [])})
        for course in courses
    ]
    if "limits" in tables:
        fields["limits"] = uploaded.limits
    # Either table may hold them, so only both together can say that there are none.
    if ("limits" in tables and "courses" in tables) or uploaded.antirequisites:
        fields["antirequisites"] = uploaded.antirequisites
    if "programmes" in tables:
        fields["programmes"] = uploaded.programmes
    fields |= uploaded.model_dump(include=set(_SETTINGS), exclude_unset=True)
    schedule = uploaded.schedule.model_dump(exclude_unset=True)
    fields["schedule"] = current.schedule.model_copy(update=schedule)
    try:
        return parse(Setup, fields)
    except BadInput as error:
        place = "A rule that the auction already has"
        raise BadInput(
            Problem(f"{each.cause} Keep the course, or drop the rule first.", each.path, place)
            for each in error.problems
        ) from None
