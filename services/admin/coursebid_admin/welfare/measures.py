"""Works out the welfare figures of a finished auction."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from coursebid_admin.welfare.envy import envious
from coursebid_admin.welfare.inequality import gini, shares_by_fifth
from coursebid_admin.welfare.mining import course_uses, wanted_together
from coursebid_admin.welfare.records import CohortMeasures, CourseUse, Measures, Welfare
from coursebid_admin.welfare.settled import Fate, Settled
from coursebid_shared.choices import SMALLEST_GROUP

DECIMALS = 4


def measure(settled: Settled) -> Welfare:
    bidders = settled.bidders
    students = [fate.student for fate in bidders]
    envy = envious(settled.auction, students, [fate.courses for fate in bidders])
    envying = {student.id for student, envies in zip(students, envy, strict=True) if envies}
    courses = course_uses(settled)
    running = [course for course in courses if course.runs]
    seats = sum(course.seats for course in running)
    overall = _measures(bidders, envying)
    used = _totals(use for course in running for use in course.uses.items())
    return Welfare(
        name=settled.auction.name,
        roster=len(settled.fates),
        overall=overall,
        seats=seats,
        seats_filled=_ratio(overall.enrolments, seats),
        cost_per_enrolment=_each(used, overall.enrolments),
        cohorts=[
            _cohort(name, fates, envying, running) for name, fates in cohorts(bidders).items()
        ],
        courses=courses,
        wanted_together=wanted_together(settled),
        notes=list(_notes(settled)),
    )


def cohorts(fates: Sequence[Fate]) -> dict[str | None, list[Fate]]:
    """The cohorts that may be shown. The rest are pooled under None.

    A pool that is itself too small could be had by subtracting the shown cohorts from the total,
    so the smallest of those joins it.
    """
    members: dict[str, list[Fate]] = defaultdict(list)
    for fate in fates:
        if fate.student.cohort:
            members[fate.student.cohort].append(fate)
    shown = {name for name, group in members.items() if len(group) >= SMALLEST_GROUP}
    if shown and 0 < len(fates) - sum(len(members[name]) for name in shown) < SMALLEST_GROUP:
        shown.remove(min(shown, key=lambda name: (len(members[name]), name)))
    groups: dict[str | None, list[Fate]] = {name: members[name] for name in sorted(shown)}
    if shown and (pool := [fate for fate in fates if fate.student.cohort not in shown]):
        groups[None] = pool
    return groups


def _measures(fates: Sequence[Fate], envying: Collection[str]) -> Measures:
    count = len(fates)
    served = sum(bool(fate.courses) for fate in fates)
    won = [fate.points_won for fate in fates]
    unevenness = gini(won)
    # A fifth is a group too, and that of five students would show what one of them won.
    fifths = shares_by_fifth(won) if count >= 5 * SMALLEST_GROUP else []
    return Measures(
        students=count,
        first_bid=_ratio(sum(fate.got_first_bid for fate in fates), count),
        something=_ratio(served, count),
        nothing=_ratio(count - served, count),
        envy=_ratio(sum(f.student.id in envying for f in fates), count) if count > 1 else None,
        points_bid=sum(fate.points_bid for fate in fates),
        points_won=sum(won),
        points_paid=sum(fate.points_paid for fate in fates),
        enrolments=sum(len(fate.courses) for fate in fates),
        gini=None if unevenness is None else round(unevenness, DECIMALS),
        points_by_fifth=[round(share, DECIMALS) for share in fifths],
    )


def _cohort(
    name: str | None, fates: Sequence[Fate], envying: Collection[str], running: Sequence[CourseUse]
) -> CohortMeasures:
    seats_held = Counter(course for fate in fates for course in fate.courses)
    used = _totals(
        (resource, amount * seats_held[course.course] / course.enrolled)
        for course in running
        if course.enrolled
        for resource, amount in course.uses.items()
    )
    return CohortMeasures(
        cohort=name,
        measures=_measures(fates, envying),
        share_of_seats=_ratio(seats_held.total(), sum(course.seats for course in running)),
        cost_per_enrolment=_each(used, seats_held.total()),
    )


def _notes(settled: Settled) -> Iterator[str]:
    bidders = len(settled.bidders)
    if not bidders:
        yield "No student placed a bid, so there is no welfare to measure."
    elif bidders < SMALLEST_GROUP:
        yield f"Fewer than {SMALLEST_GROUP} students bid, so these figures describe individuals."
    if bidders and (absent := len(settled.fates) - bidders):
        yield f"Students who placed no bid ({absent:,}) are left out of the shares."
    if settled.result.gap:
        yield (
            "The search stopped before it proved these winners the best. No valid result has "
            f"more than {settled.result.bound:,} points; this one has {settled.result.points:,}."
        )


def _totals(amounts: Iterable[tuple[str, float]]) -> dict[str, float]:
    totals: dict[str, float] = defaultdict(float)
    for resource, amount in amounts:
        totals[resource] += amount
    return totals


def _each(used: dict[str, float], enrolments: int) -> dict[str, float]:
    if not enrolments:
        return {}
    return {name: float(f"{total / enrolments:.6g}") for name, total in sorted(used.items())}


def _ratio(part: float, whole: float) -> float | None:
    return round(part / whole, DECIMALS) if whole else None
