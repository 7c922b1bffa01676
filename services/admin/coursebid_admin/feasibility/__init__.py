"""Refuses a set-up whose rules cannot hold together, whatever students bid."""

from collections import Counter
from collections.abc import Iterator, Mapping

from coursebid_admin.checker.caps import Cap, Caps, sections_for, totals
from coursebid_admin.checker.wording import some_of
from coursebid_admin.feasibility.demands import cap_text, demands_of
from coursebid_shared.errors import Infeasible
from coursebid_shared.model import Auction, Setup
from coursebid_shared.phrases import counted, figure

__all__ = ["require_feasible"]


def require_feasible(setup: Setup, held: Mapping[str, int] | None = None) -> None:
    """Raises Infeasible, naming each limit that the must-offer courses break or else a conflict.

    `held` counts the seats kept from binding rounds, by course. An auction has its own.
    """
    if isinstance(setup, Auction):
        held = Counter(name for student in setup.students for name in student.held)
    allowed = {course.id for course in setup.courses if course.status != "must_not_offer"}
    held = {name: seats for name, seats in (held or {}).items() if name in allowed}
    if excesses := list(_excesses(setup, held)):
        raise Infeasible("\n".join(excesses))
    # Only these two rules can force a further course to run.
    if setup.limits.together or any(area.at_least for area in setup.limits.areas.values()):
        from coursebid_admin.feasibility.conflict import minimal_conflict

        if conflict := minimal_conflict(demands_of(setup, held)):
            heading = "No offering can keep all of these rules. Change or drop one of them:"
            raise Infeasible("\n".join([heading, *(f"- {demand.text}" for demand in conflict)]))


def _excesses(setup: Setup, held: Mapping[str, int]) -> Iterator[str]:
    caps = Caps(setup)
    draws = {
        course.id: caps.of_course(course, sections_for(course, held.get(course.id, 0)))
        for course in setup.courses
        if course.status == "must_offer" or course.id in held
    }
    for cap, drawn in totals(draw for each in draws.values() for draw in each).items():
        if drawn > cap.limit:
            names = [name for name, each in draws.items() if any(c is cap for c, _ in each)]
            if kept := [name for name in names if name in held]:
                yield (
                    f"{cap_text(cap, {n: totals(draws[n])[cap] for n in names})} The courses that "
                    f"must run come to {figure(drawn)}, and students hold seats in "
                    f"{some_of(kept)}. Ease the rule, or cancel a course."
                )
            else:
                yield _excess(cap, figure(drawn), names)


def _excess(cap: Cap, drawn: str, names: list[str]) -> str:
    if cap.rule == 10:
        return (
            f"{some_of(names)} are {drawn} must-offer courses, and not_together lets only 1 of "
            "them run. Drop that rule, or leave only one of them must-offer."
        )
    need = {
        8: f"The set-up has {counted(len(names), 'must-offer course')}, and max_offered is",
        9: f"The must-offer courses need {drawn} of {cap.name}, and the limit is",
        14: f'The area "{cap.name}" has {counted(len(names), "must-offer course")}, and may run',
        15: f"The must-offer courses give {cap.name} a teaching load of {drawn}, and the limit is",
    }[cap.rule]
    return (
        f"{need} {figure(cap.limit)}. Raise it, or make one of them negotiable: {some_of(names)}."
    )
