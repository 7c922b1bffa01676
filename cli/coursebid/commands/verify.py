"""`coursebid verify`: checks a result with the admin service's checker."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from coursebid_admin.checker import check
from coursebid_admin.feasibility import require_feasible
from coursebid_shared.files import load, load_result
from coursebid_shared.files.findings import printable
from coursebid_shared.model import Result, Violation


def verify(
    path: Annotated[Path, typer.Argument(help="The auction: a file, folder or workbook.")],
    result: Annotated[Path, typer.Argument(help="The result, as `solve --json` writes it.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the verdict as JSON.")] = False,
) -> None:
    """Check a result against the auction's rules, and name every broken one."""
    auction = load(path, warn=lambda warning: print(f"Warning: {warning}", file=sys.stderr))
    claimed = load_result(result)
    violations = check(auction, claimed)
    if violations:
        require_feasible(auction)
    if as_json:
        found = [violation.model_dump() for violation in violations]
        print(json.dumps({"valid": not violations, "violations": found}))
    else:
        print(_broken(violations) if violations else _kept(claimed))
    if violations:
        raise typer.Exit(1)


def _kept(result: Result) -> str:
    return (
        f"The result keeps every rule. Points: {result.points:,}; "
        f"winning bids: {len(result.winners):,}; courses offered: {len(result.offered):,}."
    )


def _broken(violations: list[Violation]) -> str:
    lines = (f"{f'Rule {v.rule}' if v.rule else 'Misstated'}: {v.message}" for v in violations)
    # A result may come from anywhere, and must not steer the terminal.
    return "\n".join(["The result is not valid.", *map(printable, lines)])
