"""The demand forecast against "same as last year", on made-up years.

    python benchmarks/insight/forecast.py [AUCTION...]

Simulated years have 200 students who bid on 5 of 40 courses, whose appeal drifts or follows a
line. An auction's students are dealt at random into five years. With plans, two students in five
keep one. It lists each course they will bid on with probability 0.7, and one that they will not.
"""

import random
import sys
from collections import Counter
from functools import partial
from math import sqrt
from statistics import fmean

from coursebid import load
from coursebid.simulation.comparison import estimate
from coursebid_admin.forecast.backtest import backtest
from coursebid_admin.forecast.records import Interest, PastAuction, PastCourse, Setting
from coursebid_shared.choices import count_choices, courses_bid_on

YEARS = 5
RUNS = 20
CATALOGUE = [f"c{number}" for number in range(40)]


def simulated_years(drift, rng):
    appeal = {course: rng.gauss(0, 1) for course in CATALOGUE}
    for _ in range(YEARS):
        appeal = {c: sqrt(1 - drift) * a + sqrt(drift) * rng.gauss(0, 1) for c, a in appeal.items()}
        yield students_who_follow(appeal, rng)


def trending_years(rng):
    lines = {course: (rng.gauss(0, 1), rng.gauss(0, 0.4)) for course in CATALOGUE}
    for year in range(YEARS):
        yield students_who_follow({c: at + year * rise for c, (at, rise) in lines.items()}, rng)


def students_who_follow(appeal, rng):
    return [
        sorted(CATALOGUE, key=lambda c: 0.5 * appeal[c] + rng.gauss(0, 1))[-5:] for _ in range(200)
    ]


def dealt_years(lists, rng):
    lists, size = rng.sample(lists, len(lists)), len(lists) // YEARS
    return [lists[year * size : (year + 1) * size] for year in range(YEARS)]


def as_past(lists, catalogue, with_plans, rng):
    plans = count_choices(
        [course for course in own if rng.random() < 0.7]
        + [rng.choice([course for course in catalogue if course not in own])]
        for own in lists
        if with_plans and rng.random() < 0.4
    )
    demand = Counter(course for own in lists for course in own)
    setting = Setting(status="negotiable", seats=0)
    return PastAuction(
        name="",
        students=len(lists),
        interest=Interest(plans=plans.students, courses=plans.courses),
        courses={c: PastCourse(setting=setting, demand=demand[c]) for c in catalogue},
    )


def row(name, years_from, catalogue, with_plans):
    tests = []
    for run in range(RUNS):
        years, rng = list(years_from(random.Random(run))), random.Random(f"plans {run}")
        tests.append(backtest([as_past(lists, catalogue, with_plans, rng) for lists in years]))
    gap = estimate([test.error - test.same_as_last_year_error for test in tests])
    print(
        f"| {name} | {'yes' if with_plans else 'no'} | {fmean(t.error for t in tests):.2f} "
        f"| {fmean(t.same_as_last_year_error for t in tests):.2f} "
        f"| {gap.mean:+.2f} ±{gap.high - gap.mean:.2f} "
        f"| {fmean(t.within_interval for t in tests):.0%} |"
    )


def main(paths):
    print("| Years | Plans | Forecast | Same as last year | Difference | Inside the interval |")
    print("|---|---|--:|--:|--:|--:|")
    sources = [
        (f"Simulated, drift {drift}", partial(simulated_years, drift), CATALOGUE)
        for drift in (0, 0.05, 0.2)
    ]
    sources.append(("Simulated, steady trends", trending_years, CATALOGUE))
    for auction in map(load, paths):
        lists = [courses_bid_on(student) for student in auction.students]
        catalogue = [course.id for course in auction.courses]
        sources.append((f"{auction.name}, dealt", partial(dealt_years, lists), catalogue))
    for source in sources:
        for with_plans in (False, True):
            row(*source, with_plans)


if __name__ == "__main__":
    main(sys.argv[1:])
