"""The auction that the demo runs."""

from pathlib import Path

from coursebid import api
from coursebid_shared.model import Auction, Schedule

NAME = "computing.json"
SOLVE_SECONDS = 5


def example_auction(round_seconds: float) -> Auction:
    here = Path(__file__).parent
    # A wheel carries the file beside this module, and a checkout has it among the examples.
    path = here / NAME if (here / NAME).exists() else here.parents[2] / "examples" / NAME
    schedule = Schedule(round_seconds=round_seconds, solve_seconds=SOLVE_SECONDS)
    return api.load(path).model_copy(update={"schedule": schedule})
