"""Welfare across years."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from coursebid_admin.welfare.cohort_charts import as_group
from coursebid_admin.welfare.drawing import Chart
from coursebid_admin.welfare.records import Welfare, Year
from coursebid_admin.welfare.yardsticks import FIRST_BID, Group, Yardstick, yardsticks

MOST_COHORTS_FOLLOWED = 8


def as_year(auction: str, welfare: Welfare) -> Year:
    return Year(
        auction=auction,
        name=welfare.name or auction,
        overall=welfare.overall,
        seats_filled=welfare.seats_filled,
        cost_per_enrolment=welfare.cost_per_enrolment,
        cohorts=welfare.cohorts,
    )


def told_apart(years: Sequence[Year]) -> list[Year]:
    """Auctions that share a name are numbered in their order."""
    sharing, seen = Counter(year.name for year in years), Counter[str]()
    named = []
    for year in years:
        seen[year.name] += 1
        number = f" {seen[year.name]}/{sharing[year.name]}" if sharing[year.name] > 1 else ""
        named.append(year.model_copy(update={"name": year.name + number}))
    return named


def year_charts(years: Sequence[Year]) -> list[Chart]:
    """`years` runs from the oldest to the newest."""
    if len(years) < 2:
        few = "only one" if years else "none"
        sentence = f"Comparing years takes two finished auctions, and there is {few}."
        return [Chart("years", "Across years", sentence)]
    years = told_apart(years)
    groups = [Group(y.name, y.overall, y.seats_filled, y.cost_per_enrolment) for y in years]
    trends = [*(_trend(by, groups) for by in yardsticks(groups)), *_cohort_trends(years)]
    if charts := [chart for chart in trends if chart]:
        return charts
    return [Chart("years", "Across years", "Fewer than two of these auctions drew any bids.")]


def _cohort_trends(years: Sequence[Year]) -> Iterator[Chart | None]:
    """The pool is not followed, as it holds other students each year."""
    followed: dict[str, list[Group]] = defaultdict(list)
    for year in years:
        for cohort in year.cohorts:
            if cohort.cohort:
                followed[cohort.cohort].append(as_group(year.name, cohort))
    lasting = [name for name, groups in followed.items() if len(groups) > 1]
    for name in lasting[-MOST_COHORTS_FOLLOWED:]:
        by = FIRST_BID._replace(key=f"cohort:{name}", title=f"{FIRST_BID.title}: {name}")
        yield _trend(by, followed[name])


def _trend(by: Yardstick, groups: Sequence[Group]) -> Chart | None:
    if len(bars := by.bars(groups)) < 2:
        return None
    before, now = bars[-2:]
    if before.text == now.text:
        sentence = f"{now.text} in {now.label}, the same as in {before.label}."
    else:
        way = "up" if now.value > before.value else "down"
        sentence = f"{now.text} in {now.label}, {way} from {before.text} in {before.label}."
    return Chart(f"years:{by.key}", by.title, sentence, bars, by.full)
