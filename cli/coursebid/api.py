"""What the commands do, as Python functions. All raise `CoursebidError` for bad input."""

import time
from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path

from coursebid_admin.checker import check
from coursebid_admin.feasibility import require_feasible
from coursebid_shared import files
from coursebid_shared.model import Auction, Progress, Result, Violation, Winner
from coursebid_solver import solving


def load(path: str | PathLike[str], warn: Callable[[str], None] | None = None) -> Auction:
    """Reads an auction from a JSON file, a folder of CSV tables or a workbook."""
    return files.load(Path(path), warn)


def solve(
    auction: Auction,
    *,
    time_limit: float = 60.0,
    seed: int | None = None,
    start: Sequence[Winner] = (),
    progress: Callable[[Progress], None] | None = None,
) -> Result:
    """The best winners found within `time_limit` seconds, and a bound on any better ones.

    `seed` drives the lottery among ties; it defaults to the auction's own, or 0. `start` takes the
    winners of an earlier round. Raises `Infeasible` when the rules allow no offering.
    """
    began = time.monotonic()
    require_feasible(auction)
    left = max(0.0, time_limit - (time.monotonic() - began))
    return solving.solve(auction, time_limit=left, seed=seed, start=start, progress=progress)


def verify(auction: Auction, result: Result) -> list[Violation]:
    """The rules that the result breaks, by a checker that shares no logic with the solver."""
    return check(auction, result)
