"""The charts of one auction, each with a sentence that says what it shows."""

from coursebid_admin.welfare.cohort_charts import cohort_charts
from coursebid_admin.welfare.drawing import Bar, Chart
from coursebid_admin.welfare.records import CourseUse, Measures, Welfare
from coursebid_admin.welfare.wording import amount, percent
from coursebid_shared.phrases import counted

MOST_BARS = 6
FIFTHS = ("Lowest fifth", "Second fifth", "Middle fifth", "Fourth fifth", "Highest fifth")


def auction_charts(welfare: Welfare) -> list[Chart]:
    if not welfare.overall.students:
        return []
    return [
        _outcomes(welfare.overall),
        _points(welfare.overall),
        _inequality(welfare.overall),
        _envy(welfare.overall),
        _seats(welfare),
        _unmet(welfare),
        *(_cost(welfare, resource) for resource in welfare.cost_per_enrolment),
        _together(welfare),
        *cohort_charts(welfare.cohorts),
    ]


def share_bar(label: str, share: float | None, *, warning: bool = False) -> Bar:
    return Bar(label, share or 0, percent(share), warning)


def _named(course: CourseUse) -> str:
    return f"{course.course} {course.title}".strip()


def _outcomes(of: Measures) -> Chart:
    sentence = (
        f"Of {counted(of.students, 'student')} who bid, {percent(of.first_bid)} got their first "
        f"bid, {percent(of.something)} got something and {percent(of.nothing)} got nothing."
    )
    bars = [
        share_bar("Their first bid", of.first_bid),
        share_bar("At least one course", of.something),
        share_bar("Nothing", of.nothing, warning=True),
    ]
    return Chart("outcomes", "What students got", sentence, bars, full=1)


def _points(of: Measures) -> Chart:
    title = "Points won against points bid"
    if not of.points_bid:
        return Chart("points", title, "Every bid was for zero points.")
    sentence = (
        f"Winning bids hold {percent(of.points_won / of.points_bid)} of the points bid. "
        "Points bid include fallbacks, which cannot all win."
    )
    totals = {"Bid": of.points_bid, "Won": of.points_won, "Paid": of.points_paid}
    return Chart("points", title, sentence, [Bar(k, n, f"{n:,}") for k, n in totals.items()])


def _inequality(of: Measures) -> Chart:
    title = "Inequality"
    if of.gini is None:
        return Chart("inequality", title, "Too few students won points to compare their shares.")
    gini = f"The Gini coefficient of points won is {of.gini:.2f}, where 0 is even."
    if not of.points_by_fifth:
        return Chart("inequality", title, f"{gini} Too few students bid to show them by fifths.")
    sentence = (
        f"The fifth of students who won least have {percent(of.points_by_fifth[0])} of the points "
        f"won, and the highest fifth {percent(of.points_by_fifth[-1])}. {gini}"
    )
    bars = [share_bar(*fifth) for fifth in zip(FIFTHS, of.points_by_fifth, strict=True)]
    return Chart("inequality", title, sentence, bars)


def _envy(of: Measures) -> Chart:
    if of.envy is None:
        return Chart("envy", "Envy", "Only one student bid, so there is nobody to envy.")
    sentence = (
        f"Going by their own bids, {percent(of.envy)} of students would rather have the courses "
        "of some other student."
    )
    bars = [share_bar("Envy nobody", 1 - of.envy), share_bar("Envy someone", of.envy, warning=True)]
    return Chart("envy", "Envy", sentence, bars, full=1)


def _seats(welfare: Welfare) -> Chart:
    running = [course for course in welfare.courses if course.runs]
    if welfare.seats_filled is None:
        return Chart("seats", "Seats filled", "No course with seats runs.")
    spare = sorted((c for c in running if c.enrolled < c.seats), key=lambda c: c.enrolled / c.seats)
    sentence = (
        f"Students fill {percent(welfare.seats_filled)} of {counted(welfare.seats, 'seat')} in "
        f"{counted(len(running), 'course')}.{' These are the emptiest.' if spare else ''}"
    )
    bars = [
        Bar(_named(c), c.enrolled / c.seats, f"{c.enrolled:,} of {c.seats:,}")
        for c in spare[:MOST_BARS]
    ]
    everything = [share_bar("All courses", welfare.seats_filled)]
    return Chart("seats", "Seats filled", sentence, bars or everything, full=1)


def _unmet(welfare: Welfare) -> Chart:
    title = "Demand that went unmet"
    most = sorted((c for c in welfare.courses if c.unmet), key=lambda c: -c.unmet)[:MOST_BARS]
    if not most:
        return Chart("unmet", title, "No student with room for another course missed one.")
    sentence = (
        f"{most[0].course} is missed most: {counted(most[0].unmet, 'student')} bid on it, did not "
        "get it, and had room for another course."
    )
    bars = [Bar(_named(c), c.unmet, f"{c.unmet:,} ({_state(c)})", not c.runs) for c in most]
    return Chart("unmet", title, sentence, bars)


def _state(course: CourseUse) -> str:
    if not course.runs:
        return "not run"
    return "full" if course.enrolled >= course.seats else "has seats"


def _cost(welfare: Welfare, resource: str) -> Chart:
    using = [course for course in welfare.courses if course.uses.get(resource)]
    costs = [(c.uses[resource] / c.enrolled, _named(c)) for c in using if c.enrolled]
    each = welfare.cost_per_enrolment[resource]
    inverse = f", or one for every {1 / each:,.0f} enrolments" if 0 < each < 0.5 else ""
    sentence = f"Each enrolment takes {amount(each)} of {resource}{inverse}."
    if empty := len(using) - len(costs):
        sentence += f" That includes {counted(empty, 'course')} with no students."
    if costs:
        sentence += " These courses take the most."
    bars = [Bar(name, cost, amount(cost)) for cost, name in sorted(costs, reverse=True)[:MOST_BARS]]
    return Chart(f"cost:{resource}", f"Cost for each enrolment: {resource}", sentence, bars)


def _together(welfare: Welfare) -> Chart:
    title = "Courses wanted together"
    if not welfare.wanted_together:
        sentence = "These bids show no pair of courses wanted together more than by chance."
        return Chart("together", title, sentence)
    top = welfare.wanted_together[0]
    sentence = (
        f"{top.students:,} students bid on both {' and '.join(top.courses)}, {top.lift:.1f} times "
        "as many as if the two were unrelated."
    )
    shown = sorted(welfare.wanted_together[:MOST_BARS], key=lambda pair: -pair.students)
    if any(pair.clash for pair in shown):
        sentence += " Nobody can take both courses of a pair marked as a clash."
    bars = [
        Bar(" + ".join(p.courses), p.students, f"{p.students:,}{' (clash)' * p.clash}", p.clash)
        for p in shown
    ]
    return Chart("together", title, sentence, bars)
