"""`coursebid solve`: winners and offering for an auction on disk."""

import time
from pathlib import Path
from typing import Annotated

import typer

from coursebid import api, display
from coursebid.tracing.steps import print_steps
from coursebid.tracing.tree import draw_tree
from coursebid.tracing.wording import extent
from coursebid_shared.errors import BadInput
from coursebid_shared.memory import collect_rarely
from coursebid_solver.plain import tracing

CUT = f"Stops at {tracing.MOST_STEPS} steps, or fewer on a large auction."


def solve(
    path: Annotated[Path, typer.Argument(help="The auction: a file, folder or workbook.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
    time_limit: Annotated[
        float, typer.Option(metavar="SECONDS", help="For reading and solving together.")
    ] = 60.0,
    seed: Annotated[
        int | None,
        typer.Option(min=0, max=2**63 - 1, help="Seeds the lottery; else the file's seed, or 0."),
    ] = None,
    trace: Annotated[
        bool, typer.Option("--trace", help=f"Print the plain search's steps. {CUT}")
    ] = False,
    tree: Annotated[
        Path | None, typer.Option(metavar="FILE.svg", help=f"Draw the plain search's tree. {CUT}")
    ] = None,
) -> None:
    """Find the winners and the offering of an auction, with no server."""
    began = time.monotonic()
    if not time_limit >= 0:
        raise BadInput(f"--time-limit: must be 0 or more seconds, not {time_limit:g}.")
    if tree and tree.suffix.lower() != ".svg":
        raise BadInput(f"--tree: the file's name must end in .svg, and {tree} does not.")
    auction = api.load(path, display.warn)
    collect_rarely()
    if trace or tree:
        halfway = (time.monotonic() + began + time_limit) / 2
        steps = tracing.trace(auction, seed, lambda: time.monotonic() > halfway)
        if trace:
            print_steps(steps, display.console(stderr=as_json))
        if tree:
            display.write_file(tree, draw_tree(steps))
            display.console(stderr=True).print(f"Wrote {tree}. {extent(steps)}", soft_wrap=True)
    left = max(0.0, time_limit - (time.monotonic() - began))
    result = api.solve(auction, time_limit=left, seed=seed, progress=display.ProgressLines())
    display.warn_of_ineligible(result)
    if as_json:
        print(result.model_dump_json())
    else:
        display.print_result(auction, result)
