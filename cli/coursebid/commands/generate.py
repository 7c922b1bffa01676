"""`coursebid generate`: an auction among simulated students."""

import json
from pathlib import Path
from typing import Annotated

import typer

from coursebid.display import write_file
from coursebid.generating import FAMILIES, generate_auction
from coursebid_shared.errors import BadInput, did_you_mean

FAMILY_HELP = "\n\n".join(f"{name}: {family.about}" for name, family in FAMILIES.items())


def generate(
    family: Annotated[str, typer.Argument(help=FAMILY_HELP)] = "standard",
    students: Annotated[int, typer.Option(min=1, max=1_000_000)] = 250,
    courses: Annotated[int, typer.Option(min=1, max=5000)] = 24,
    seed: Annotated[int, typer.Option(min=0, help="The same seed gives the same auction.")] = 0,
    out: Annotated[Path | None, typer.Option(help="Write here, not to standard output.")] = None,
) -> None:
    """Make an auction file among simulated students, to try the solver on."""
    if family not in FAMILIES:
        hint = did_you_mean(family, FAMILIES) or f" Known: {', '.join(FAMILIES)}."
        raise BadInput(f'There is no family "{family}".{hint}')
    text = json.dumps(generate_auction(family, students, courses, seed), separators=(",", ":"))
    if out is None:
        print(text)
    else:
        write_file(out, f"{text}\n")
