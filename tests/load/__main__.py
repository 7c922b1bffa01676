"""Measures the real stack under load, and exits with 1 if a target is missed."""

import argparse
import json
import sys
from contextlib import contextmanager
from pathlib import Path

from coursebid.stack.launcher import Stack, signals_interrupt
from coursebid_shared.http.server import errors_as_exit_status
from tests.campus import Campus
from tests.load import auctions, targets, visits
from tests.load.footprint import database_bytes, watching_memory
from tests.load.growth import whole_round
from tests.load.rush import rush
from tests.load.throughput import throughput


@contextmanager
def fresh_campus():
    with Stack() as stack, Campus(stack) as campus:
        stack.wait_for_solver(print)
        yield campus


def measure_rush(options):
    auction, chart = _auction(options, "university"), options.out / "rush.html"
    with fresh_campus() as campus, watching_memory(campus.stack) as (idle, peak):
        empty = database_bytes(campus)
        found = rush(campus, auction, options.seconds, options.solve_seconds, chart, options.ramp)
        stored = (database_bytes(campus) - empty) / found["students"]
    found |= {"idle_mb": idle, "peak_mb": peak, "database_bytes_a_student": stored}
    _print_table(found["by_request"] | {"all": found["all"]})
    print(f"{found['requests_a_second']:.0f} requests a second. Times in ms. Charts: {chart}")
    _print_table({"MB when idle": idle, "MB at the peak": peak})
    print(f"The database has grown by {stored:,.0f} bytes a student.")
    return found


def measure_throughput(options):
    auction = _auction(options, "university")
    with fresh_campus() as campus:
        found = throughput(campus, auction, requests=6000, turns=3)
    _print_table(found["routes"])
    return found


def measure_growth(options):
    auction, found = _auction(options, "school"), {}
    for size, times in (("small", 1), ("large", 10)):
        larger = auctions.multiplied(auction, times)
        with fresh_campus() as campus:
            found[size] = whole_round(campus, larger, options.solve_seconds)
    for figure in ("seconds", "peak_mb"):
        _print_table({f"{figure}, {each['bids']:,} bids": each[figure] for each in found.values()})
    return found


PARTS = {
    "rush": (measure_rush, targets.of_rush),
    "throughput": (measure_throughput, targets.of_throughput),
    "growth": (measure_growth, targets.of_growth),
}


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.load", description=__doc__)
    parser.add_argument("--only", choices=PARTS, action="append", help="may be repeated")
    parser.add_argument("--auction", type=Path, help="a file to replay in place of the samples")
    parser.add_argument("--seconds", type=float, default=60, help="the length of the rush")
    parser.add_argument(
        "--ramp", type=float, default=visits.RAMP, help="arrivals at its end, to those at its start"
    )
    parser.add_argument("--solve-seconds", type=float, default=10, help="the limit of each solve")
    parser.add_argument("--out", type=Path, default=Path("out/load"), help="for figures and charts")
    options = parser.parse_args()
    if min(options.seconds - visits.MARGIN_SECONDS, options.ramp, options.solve_seconds) <= 0:
        parser.error("--seconds must be over 1.5, and --ramp and --solve-seconds over 0")
    options.out.mkdir(parents=True, exist_ok=True)
    verdicts = []
    for name in options.only or PARTS:
        print(f"\n{name}", flush=True)
        measure, judge = PARTS[name]
        found = measure(options)
        (options.out / f"{name}.json").write_text(json.dumps(found, indent=2))
        verdicts += judge(found)
    print(*(f"\n{'met   ' if met else 'MISSED'} {text}" for met, text in verdicts), sep="")
    return 0 if all(met for met, _ in verdicts) else 1


def _auction(options, sample):
    return auctions.from_file(options.auction) if options.auction else auctions.sample(sample)


def _print_table(rows):
    print(" " * 32, *(f"{column:>11}" for column in next(iter(rows.values()))))
    for name, row in rows.items():
        cells = (f"{v:11,}" if isinstance(v, int) else f"{v:11,.2f}" for v in row.values())
        print(f"{name:32}", *cells)


if __name__ == "__main__":
    with signals_interrupt(), errors_as_exit_status():
        sys.exit(main())
