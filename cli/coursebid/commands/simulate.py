"""`coursebid simulate`: the auction beside what universities do instead."""

import sys
import time
from pathlib import Path
from typing import Annotated

import typer

from coursebid_shared.errors import BadInput

_SIMULATED = "Simulated students"
YEARS, COHORT, DRIFT, SUPPLY = 4, 16, 0.2, 1.2


def simulate(
    seed: Annotated[int, typer.Option(min=0, help="The same seed gives the same figures.")] = 0,
    as_json: Annotated[bool, typer.Option("--json", help="Print the figures as JSON.")] = False,
    runs: Annotated[int, typer.Option(min=2, max=10_000, help="More narrow the intervals.")] = 8,
    workers: Annotated[
        int | None, typer.Option(min=1, max=256, help="Processes; else one a core, up to 8.")
    ] = None,
    auction: Annotated[
        Path | None,
        typer.Option(metavar="PATH", help="Compare on this auction's bids, for one year."),
    ] = None,
    years: Annotated[
        int, typer.Option(min=3, max=50, help="Auctions in each run.", rich_help_panel=_SIMULATED)
    ] = YEARS,
    cohort: Annotated[
        int, typer.Option(min=2, max=5_000, help="New students a year.", rich_help_panel=_SIMULATED)
    ] = COHORT,
    drift: Annotated[
        float,
        typer.Option(
            help="The share of a course's appeal that is new each year, 0 to 1.",
            rich_help_panel=_SIMULATED,
        ),
    ] = DRIFT,
    supply: Annotated[
        float,
        typer.Option(
            help="Seats that the budget pays for, for each place wanted, 0.1 to 3.",
            rich_help_panel=_SIMULATED,
        ),
    ] = SUPPLY,
) -> None:
    """Compare the auction with other ways of choosing an offering."""
    if not 0 <= drift <= 1:
        raise BadInput(f"--drift: must be from 0 to 1, not {drift:g}.")
    if not 0.1 <= supply <= 3:
        raise BadInput(f"--supply: must be from 0.1 to 3, not {supply:g}.")
    if auction and (years, cohort, drift, supply) != (YEARS, COHORT, DRIFT, SUPPLY):
        raise BadInput(
            "--auction brings its own students. Leave out --years, --cohort, --drift and --supply."
        )
    # Imported here, so that `coursebid --help` does not load the statistics libraries.
    from coursebid import api, display
    from coursebid.simulation.comparison import compare_generated, compare_on
    from coursebid.simulation.printing import print_comparison
    from coursebid.simulation.repeating import Repeats
    from coursebid.simulation.world import Design

    loaded = api.load(auction, display.warn) if auction else None
    repeats = Repeats(seed, runs, workers, _Progress(runs))
    print("Starting. On its first use the solver compiles, for half a minute.", file=sys.stderr)
    if loaded:
        comparison = compare_on(loaded, repeats)
    else:
        comparison = compare_generated(Design(years, cohort, drift, supply), repeats)
    if as_json:
        print(comparison.model_dump_json())
    else:
        print_comparison(comparison)


class _Progress:
    def __init__(self, runs: int) -> None:
        self._runs, self._began = runs, time.monotonic()

    def __call__(self, done: int) -> None:
        if not done:
            self._began = time.monotonic()
        seconds = time.monotonic() - self._began
        print(f"{seconds:5.0f} s  {done} of {self._runs} runs done", file=sys.stderr)
