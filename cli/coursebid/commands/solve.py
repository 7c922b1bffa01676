"""`coursebid solve`: winners and offering for an auction on disk."""

import time
from pathlib import Path
from typing import Annotated

import typer

from coursebid import api, display
from coursebid_shared.errors import BadInput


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
) -> None:
    """Find the winners and the offering of an auction, with no server."""
    began = time.monotonic()
    if not time_limit >= 0:
        raise BadInput(f"--time-limit: must be 0 or more seconds, not {time_limit:g}.")
    auction = api.load(path, display.warn)
    left = max(0.0, time_limit - (time.monotonic() - began))
    result = api.solve(auction, time_limit=left, seed=seed, progress=display.ProgressLines())
    display.warn_of_ineligible(result)
    if as_json:
        print(result.model_dump_json())
    else:
        display.print_result(auction, result)
