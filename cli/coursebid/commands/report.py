"""`coursebid report`: an auction's welfare as one HTML file."""

import secrets
from pathlib import Path
from typing import Annotated

import typer

from coursebid import api, display
from coursebid_admin.pricing import charges
from coursebid_admin.welfare.charts import auction_charts
from coursebid_admin.welfare.measures import measure
from coursebid_admin.welfare.report import render_report
from coursebid_admin.welfare.research import research_archive
from coursebid_admin.welfare.settled import Settled
from coursebid_admin.welfare.years import as_year
from coursebid_shared.errors import BadInput
from coursebid_shared.files import load_result


def report(
    path: Annotated[Path, typer.Argument(help="The auction: a file, folder or workbook.")],
    out: Annotated[Path, typer.Option(metavar="FILE.html", help="Where to write the report.")],
    result: Annotated[
        Path | None, typer.Option(metavar="FILE.json", help="Report on this result; do not solve.")
    ] = None,
    earlier: Annotated[
        list[Path] | None,
        typer.Option(metavar="PATH", help="An earlier year to compare with; repeat, oldest first."),
    ] = None,
    export: Annotated[
        Path | None,
        typer.Option(metavar="FILE.zip", help="Also write pseudonymous CSV and Parquet tables."),
    ] = None,
    time_limit: Annotated[float, typer.Option(metavar="SECONDS", help="For each solve.")] = 60.0,
    seed: Annotated[
        int | None,
        typer.Option(min=0, max=2**63 - 1, help="Seeds the lottery; else the file's seed, or 0."),
    ] = None,
) -> None:
    """Solve an auction and write its welfare report."""
    if not time_limit >= 0:
        raise BadInput(f"--time-limit: must be 0 or more seconds, not {time_limit:g}.")
    taken = [p for p in (path, result, *(earlier or ())) if p]
    _require_writable("--out", out, taken)
    if export:
        _require_writable("--export", export, [*taken, out])

    settled = _settled(path, result, time_limit, seed)
    welfare = measure(settled)
    years = [as_year(p.stem, measure(_settled(p, None, time_limit, seed))) for p in earlier or ()]
    _write(out, render_report(welfare, [*years, as_year(path.stem, welfare)]).encode())
    if export:
        _write(export, research_archive(settled, key=secrets.token_bytes(32)))
    for line in [*(chart.sentence for chart in auction_charts(welfare)[:1]), *welfare.notes]:
        print(line)
    print(display.printable(f"Wrote {out}{f' and {export}' if export else ''}."))


def _settled(path: Path, given: Path | None, time_limit: float, seed: int | None) -> Settled:
    auction = api.load(path, display.warn)
    if given:
        result = load_result(given)
        if broken := api.verify(auction, result):
            cause = display.printable(broken[0].message)
            raise BadInput(f"{given}: it is not a valid result of {path}. {cause}")
    else:
        progress = display.ProgressLines()
        result = api.solve(auction, time_limit=time_limit, seed=seed, progress=progress)
        display.warn_of_ineligible(result)
    return Settled(auction, result, charges(auction, result))


def _require_writable(option: str, target: Path, taken: list[Path]) -> None:
    """Asked before a solve that may take a minute."""
    if target.is_dir():
        raise BadInput(f"{option}: {target} is a folder. Name a file.")
    if not target.parent.is_dir():
        raise BadInput(f"{option}: there is no folder {target.parent}.")
    if any(target.resolve() == other.resolve() for other in taken):
        raise BadInput(f"{option}: {target} is in use by this command. Name another file.")


def _write(target: Path, content: bytes) -> None:
    try:
        target.write_bytes(content)
    except OSError as error:
        raise BadInput(f"{target}: it cannot be written. {error.strerror}.") from None
