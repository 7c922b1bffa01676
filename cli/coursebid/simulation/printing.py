"""A comparison for a person at a terminal."""

from rich.table import Table

from coursebid import display
from coursebid.simulation.records import Comparison, Estimate, PolicyFigures
from coursebid.simulation.runs import PRICINGS

_READINGS = {"no_seat": "has no course", "leftover_seats": "takes leftover seats"}
_HORIZONS = {"that_year": "that year", "programme": "the programme"}


def print_comparison(comparison: Comparison) -> None:
    out = display.console()
    out.print(comparison.students)
    out.print(f"Means of {comparison.runs} runs from seed {comparison.seed}, with 95% intervals.")
    welfare = {"Welfare": "welfare", "Enrolment": "enrolment", "Seats filled": "seats_filled"}
    out.print(_figures(comparison, welfare, against_auction=True))
    fairness = {"Worst tenth": "worst_tenth", "Gini": "gini", "Envy": "envy", "Nothing": "nothing"}
    out.print(_figures(comparison, fairness, against_auction=False))
    out.print(
        "Welfare is true worth won, in percent of the student's ideal courses. Enrolment is the "
        "percent of wanted places taken. Envy and nothing are percent of student-years."
    )
    if comparison.strategic_advantage:
        out.print("\nWhere half the students are strategic, their welfare less the sincere half's:")
        for pricing, gain in comparison.strategic_advantage.items():
            out.print(f"  {PRICINGS[pricing]}: {_signed(gain)}")
    if comparison.staying_out:
        out.print("\nIs a student ever worse off for bidding than for staying out of a first year?")
        out.print(_staying_out(comparison))
    if comparison.unproven_solves:
        display.warn(f"{comparison.unproven_solves} solves ran out of time; a rerun may differ.")


def _figures(comparison: Comparison, columns: dict[str, str], *, against_auction: bool) -> Table:
    headings = [*columns]
    headings[1:1] = ["Against auction"] * against_auction
    table = display.table("Policy", *headings, numeric=tuple(headings))
    for name, policy in comparison.policies.items():
        cells = [_spread(policy, key) for key in columns.values()]
        cells[1:1] = [
            "" if name == "auction" else _signed(policy.against_auction)
        ] * against_auction
        table.add_row(policy.description, *cells)
    return table


def _spread(policy: PolicyFigures, key: str) -> str:
    low, high = policy.intervals[key]
    places = 3 if key == "gini" else 1
    return f"{getattr(policy, key):.{places}f} ±{(high - low) / 2:.{places}f}"


def _signed(estimate: Estimate) -> str:
    return f"{estimate.mean:+.1f} ±{(estimate.high - estimate.low) / 2:.1f}"


def _staying_out(comparison: Comparison) -> Table:
    numeric = ("Worse off for bidding", "Mean gain")
    table = display.table("Pricing", "One who is out", "Judged over", *numeric, numeric=numeric)
    for test in comparison.staying_out:
        share = test.worse_off_percent
        table.add_row(
            PRICINGS[test.pricing],
            _READINGS[test.reading],
            _HORIZONS[test.horizon],
            f"{test.worse_off} of {test.students} ({share.low:.0f} to {share.high:.0f}%)",
            _signed(test.mean_gain),
        )
    return table
