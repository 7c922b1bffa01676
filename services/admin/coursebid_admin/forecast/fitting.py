"""Trims suggestions so that, taken together, they keep the limits and leave the bids a say."""

from collections.abc import Collection, Sequence

from coursebid_admin.feasibility import require_feasible
from coursebid_admin.forecast.records import Setting, Suggestion
from coursebid_shared.errors import Infeasible
from coursebid_shared.model import Result, Setup
from coursebid_shared.usage import limits_used

# Must-offer courses that rest on a forecast alone stop at this share of any limit.
MOST_OF_A_LIMIT = 0.5


def fitted_to_limits(
    setup: Setup, suggestions: Sequence[Suggestion], insisted: Collection[str]
) -> list[Suggestion]:
    """`insisted` are the courses whose status rests on more than a forecast."""
    fitted = {suggestion.course: suggestion for suggestion in suggestions}
    musts = [s for s in suggestions if s.suggested.status == "must_offer"]
    certain = [s.course for s in musts if s.course in insisted]
    for suggestion in sorted(musts, key=lambda s: -s.demand.low if s.demand else 0):
        if suggestion.course in insisted:
            continue
        if crowded := _crowded_limit(setup, certain, suggestion.course):
            why = f"It stays negotiable, to leave half of the limit on {crowded} to the bids."
            fitted[suggestion.course] = _with_status_left_open(suggestion, why)
        else:
            certain.append(suggestion.course)

    # A set-up may fail in many ways, so the changes are tried as a whole and then one by one.
    if _conflict(setup, [*fitted.values()]):
        taken: list[Suggestion] = []
        changes = [s for s in fitted.values() if s.suggested != s.current]
        for change in sorted(changes, key=lambda s: s.suggested.status != "negotiable"):
            if conflict := _conflict(setup, [*taken, change]):
                reasons = [*change.reasons, f"No change is suggested, for this reason: {conflict}"]
                undone = {"suggested": change.current, "reasons": reasons}
                fitted[change.course] = change.model_copy(update=undone)
            else:
                taken.append(change)
    return list(fitted.values())


def _with_status_left_open(suggestion: Suggestion, why: str) -> Suggestion:
    setting = Setting(status="negotiable", seats=suggestion.suggested.seats)
    return suggestion.model_copy(
        update={"suggested": setting, "reasons": [*suggestion.reasons, why]}
    )


def _crowded_limit(setup: Setup, certain: list[str], course: str) -> str | None:
    before, after = (
        limits_used(setup, Result(status="feasible", points=0, bound=0, offered=run, winners=[]))
        for run in (certain, [*certain, course])
    )
    for old, new in zip(before, after, strict=True):
        if new.used > max(old.used, MOST_OF_A_LIMIT * new.limit):
            return new.name
    return None


def _conflict(setup: Setup, suggestions: Collection[Suggestion]) -> str | None:
    settings = {suggestion.course: suggestion.suggested.model_dump() for suggestion in suggestions}
    courses = [course.model_copy(update=settings.get(course.id)) for course in setup.courses]
    try:
        require_feasible(setup.model_copy(update={"courses": courses}))
    except Infeasible as conflict:
        return str(conflict)
    return None
