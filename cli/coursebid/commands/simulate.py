"""`coursebid simulate`: the auction beside what universities do instead."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from coursebid_shared.errors import BadInput


def simulate(
    seed: Annotated[int, typer.Option(min=0, help="The same seed gives the same figures.")] = 0,
    as_json: Annotated[bool, typer.Option("--json", help="Print the figures as JSON.")] = False,
    runs: Annotated[int, typer.Option(min=2, max=10_000, help="More narrow the intervals.")] = 12,
    years: Annotated[int, typer.Option(min=3, max=50, help="Auctions in each run.")] = 4,
    cohort: Annotated[int, typer.Option(min=2, max=5_000, help="New students each year.")] = 16,
    drift: Annotated[
        float, typer.Option(help="The share of a course's appeal that is new each year, 0 to 1.")
    ] = 0.2,
    auction: Annotated[
        Path | None,
        typer.Option(metavar="PATH", help="Compare on this auction's bids, for one year."),
    ] = None,
) -> None:
    """Compare the auction with other ways of choosing an offering."""
    if not 0 <= drift <= 1:
        raise BadInput(f"--drift: must be from 0 to 1, not {drift:g}.")
    # Imported here, so that `coursebid --help` does not load the statistics libraries.
    from coursebid import api, display
    from coursebid.simulation.comparison import compare_generated, compare_on
    from coursebid.simulation.printing import print_comparison

    def progress(done: int) -> None:
        starting = "Starting. On its first use the solver compiles, which takes half a minute."
        print(f"Run {done} of {runs} done." if done else starting, file=sys.stderr)

    if auction:
        loaded = api.load(auction, display.warn)
        comparison = compare_on(loaded, seed=seed, runs=runs, progress=progress)
    else:
        comparison = compare_generated(
            seed=seed, runs=runs, years=years, cohort=cohort, drift=drift, progress=progress
        )
    if as_json:
        print(comparison.model_dump_json())
    else:
        print_comparison(comparison)
