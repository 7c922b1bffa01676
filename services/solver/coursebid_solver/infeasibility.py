"""Says why an auction has no valid offering."""

from collections import Counter

from coursebid_shared.errors import Infeasible
from coursebid_solver.allocation import Allocation
from coursebid_solver.problem import Problem


def require_room_for_required(problem: Problem) -> None:
    """The searches take for granted that the courses that must run fit the limits."""
    catalogue = problem.catalogue
    allocation = Allocation(problem)
    for course in allocation.offered():
        if catalogue.barred[course]:
            raise Infeasible(
                f"{catalogue.ids[course]} must not be offered, yet `together` ties it to a course "
                "that must run. Change its status, or take it off the list."
            )
    broken = [
        f"The courses that must run need {limit.shown(limit.most - spare)} of {limit.name}, and "
        f"the limit is {limit.shown(limit.most)}. Raise it, or make one of them negotiable."
        for limit, spare in zip(catalogue.limits, allocation.spare, strict=True)
        if spare < 0
    ]
    if broken:
        raise Infeasible("\n".join(broken))


def no_valid_offering(problem: Problem) -> Infeasible:
    """For a search that finished empty-handed. Only `together` and areas can cause that."""
    return Infeasible(f"The bids allow no valid offering. {unmet_minimums(problem)}")


def unmet_minimums(problem: Problem) -> str:
    catalogue = problem.catalogue
    running = Allocation(problem).offered()
    wanted = {(bid.student, course) for bid in problem.bids for course in bid.courses}
    bidders = Counter(course for _, course in wanted)
    causes = [
        f"`together` makes {catalogue.ids[course]} run, which needs {catalogue.quorum[course]:,} "
        f"students; {bidders[course]:,} bid on it."
        for course in running
        if catalogue.quorum[course]
    ]
    for floor in catalogue.floors:
        if len(floor.courses.intersection(running)) < floor.least:
            able = sum(
                not catalogue.barred[course] and bidders[course] >= catalogue.quorum[course]
                for course in floor.courses
            )
            causes.append(
                f"The area {floor.area} needs at least {floor.least:,} running within the other "
                f"limits; {able:,} of its {len(floor.courses):,} courses have enough bidders."
            )
    return " ".join([*sorted(causes), "Ease one of these rules, or lower a min_enrolment."])
