"""Welfare across years."""

from collections.abc import Callable, Iterator, Sequence

from coursebid_admin.welfare.drawing import Bar, Chart
from coursebid_admin.welfare.records import Welfare, Year
from coursebid_admin.welfare.wording import amount, percent

Figure = Callable[[Year], float | None]

_SHARES: dict[str, tuple[str, Figure]] = {
    "first_bid": ("Students who got their first bid", lambda year: year.overall.first_bid),
    "nothing": ("Students who got nothing", lambda year: year.overall.nothing),
    "points": (
        "Points won, of points bid",
        lambda y: y.overall.points_won / y.overall.points_bid if y.overall.points_bid else None,
    ),
    "envy": ("Students who envy someone", lambda year: year.overall.envy),
    "seats": ("Seats filled", lambda year: year.seats_filled),
}


def as_year(auction: str, welfare: Welfare) -> Year:
    return Year(
        auction=auction,
        name=welfare.name or auction,
        overall=welfare.overall,
        seats_filled=welfare.seats_filled,
        cost_per_enrolment=welfare.cost_per_enrolment,
        cohorts=welfare.cohorts,
    )


def year_charts(years: Sequence[Year]) -> list[Chart]:
    """`years` runs from the oldest to the newest."""
    if len(years) < 2:
        sentence = f"Comparing years takes two finished auctions, and there is {_few(years)}."
        return [Chart("years", "Across years", sentence)]
    return [chart for chart in _trends(years) if chart.bars]


def _few(years: Sequence[Year]) -> str:
    return "only one" if years else "none"


def _trends(years: Sequence[Year]) -> Iterator[Chart]:
    for key, (title, figure) in _SHARES.items():
        yield _trend(key, title, [(y.name, figure(y)) for y in years], percent, full=1)
    ginis = [(year.name, year.overall.gini) for year in years]
    yield _trend("gini", "Inequality of points won (Gini)", ginis, "{:.2f}".format, full=1)
    for resource in sorted({name for year in years for name in year.cost_per_enrolment}):
        costs = [(year.name, year.cost_per_enrolment.get(resource)) for year in years]
        yield _trend(f"cost:{resource}", f"Cost for each enrolment: {resource}", costs, amount)


def _trend(
    key: str,
    title: str,
    figures: Sequence[tuple[str, float | None]],
    shown: Callable[[float], str],
    full: float | None = None,
) -> Chart:
    bars = [Bar(name, figure, shown(figure)) for name, figure in figures if figure is not None]
    if len(bars) < 2:
        return Chart(f"years:{key}", title, "Fewer than two auctions give this figure.")
    before, now = bars[-2:]
    if before.text == now.text:
        sentence = f"{now.text} in {now.label}, the same as in {before.label}."
    else:
        way = "up" if now.value > before.value else "down"
        sentence = f"{now.text} in {now.label}, {way} from {before.text} in {before.label}."
    return Chart(f"years:{key}", title, sentence, bars, full)
