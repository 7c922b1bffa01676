"""Refuses a set-up whose rules cannot hold together, whatever students bid."""

from collections.abc import Iterator

from coursebid_admin.checker.caps import Cap, Caps, totals
from coursebid_admin.checker.wording import some_of
from coursebid_admin.feasibility.demands import demands_of
from coursebid_shared.errors import Infeasible
from coursebid_shared.model import Setup
from coursebid_shared.phrases import counted, figure

__all__ = ["require_feasible"]


def require_feasible(setup: Setup) -> None:
    """Raises Infeasible, naming each limit that the must-offer courses break or else a conflict."""
    if excesses := list(_must_offer_excesses(setup)):
        raise Infeasible("\n".join(excesses))
    # Only these two rules can force a further course to run.
    if setup.limits.together or any(area.at_least for area in setup.limits.areas.values()):
        from coursebid_admin.feasibility.conflict import minimal_conflict

        if conflict := minimal_conflict(demands_of(setup)):
            heading = "No offering can keep all of these rules. Change or drop one of them:"
            raise Infeasible("\n".join([heading, *(f"- {demand.text}" for demand in conflict)]))


def _must_offer_excesses(setup: Setup) -> Iterator[str]:
    caps = Caps(setup)
    draws = {c.id: caps.of_course(c) for c in setup.courses if c.status == "must_offer"}
    for cap, drawn in totals(draw for each in draws.values() for draw in each).items():
        if drawn > cap.limit:
            names = [name for name, each in draws.items() if any(c is cap for c, _ in each)]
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
