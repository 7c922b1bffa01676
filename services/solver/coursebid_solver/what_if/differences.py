"""How two results differ, in figures and in words."""

from collections import Counter, defaultdict
from decimal import Decimal

from coursebid_shared.errors import Infeasible
from coursebid_shared.model import Auction, Result
from coursebid_shared.model.what_if import Difference, Totals
from coursebid_shared.phrases import counted, listed

MOST_NAMED = 8


def enrolments(auction: Auction, result: Result) -> Counter[str]:
    offered = set(result.offered)
    held = Counter(name for s in auction.students for name in s.held if name in offered)
    return held + Counter(name for winner in result.winners for name in winner.courses)


def totals(auction: Auction, result: Result) -> Totals:
    offered = set(result.offered)
    served = {student.id for student in auction.students if offered.intersection(student.held)}
    return Totals(
        offered=result.offered,
        points=result.points,
        bound=result.bound,
        students_served=len(served.union(winner.student for winner in result.winners)),
        seats_filled=enrolments(auction, result).total(),
    )


def impossible(error: Infeasible) -> Difference:
    return Difference(summary=f"This cannot work. {error}", obstacle=str(error))


def difference(auction: Auction, baseline: Result, changed: Auction, result: Result) -> Difference:
    before, after = totals(auction, baseline), totals(changed, result)
    used, will_use = _resources(auction, baseline), _resources(changed, result)
    more = {name: will_use[name] - used[name] for name in sorted({*used, *will_use})}
    figures = Difference(
        summary="",
        proven=before.proven and after.proven,
        added=[name for name in after.offered if name not in before.offered],
        dropped=[name for name in before.offered if name not in after.offered],
        points=after.points - before.points,
        students_served=after.students_served - before.students_served,
        seats_filled=after.seats_filled - before.seats_filled,
        resources={name: float(amount) for name, amount in more.items() if amount},
        after=after,
    )
    possible_now = _needs_no_change(auction, changed, result)
    return figures.model_copy(update={"summary": _summary(figures, before, after, possible_now)})


def _needs_no_change(auction: Auction, changed: Auction, result: Result) -> bool:
    """Whether the winners are sure to keep the auction's rules as they stand, too."""
    enrolled = enrolments(changed, result)
    held = {name for student in auction.students for name in student.held}
    return auction.limits == changed.limits and all(
        old == new
        or (
            (old.status, old.seats) == ("negotiable", new.seats)
            and old.id not in held
            and (new.status == "must_not_offer" or enrolled[old.id] >= max(old.min_enrolment, 1))
        )
        for old, new in zip(auction.courses, changed.courses, strict=True)
    )


def _resources(auction: Auction, result: Result) -> dict[str, Decimal]:
    offered = set(result.offered)
    used: dict[str, Decimal] = defaultdict(Decimal)
    for course in auction.courses:
        if course.id in offered:
            sections = course.extra_sections[: result.extra_sections.get(course.id, 0)]
            for uses in (course.uses, *(section.uses for section in sections)):
                for name, amount in uses.items():
                    used[name] += amount
    return used


def _summary(change: Difference, before: Totals, after: Totals, possible_now: bool) -> str:
    courses = [
        f"{_named(names)} {verb}"
        for names, verb in ((change.added, "would run"), (change.dropped, "would not run"))
        if names
    ]
    sentences = [
        f"{'; '.join(courses) or 'The same courses would run'}.",
        f"Winning bids would total {_more(change.points, 'point')}, "
        f"and {_more(change.students_served, 'student')} would have a seat.",
    ]
    if possible_now and change.points > 0:
        sentences.append(
            "These winners are possible without the change too, so the gain comes from searching "
            "longer. Allow the solve more time."
        )
    if not change.proven:
        best_now = max(before.points, after.points) if possible_now else before.points
        low, high = after.points - before.bound, after.bound - best_now
        sentences.append(
            "The search did not finish, so this is an estimate: between the best possible "
            f"results, the change in points lies from {low:+,} to {high:+,}."
        )
    return " ".join(sentences)


def _named(names: list[str]) -> str:
    if len(names) > MOST_NAMED + 1:
        return listed([*names[:MOST_NAMED], f"{len(names) - MOST_NAMED:,} more"])
    return listed(names)


def _more(change: int, noun: str) -> str:
    if not change:
        return f"as many {noun}s"
    return counted(abs(change), f"{'more' if change > 0 else 'fewer'} {noun}")
