"""Puts the reasons and the prices together."""

import numpy as np

from coursebid_shared.model import Auction, Explanation, Loss, Result
from coursebid_solver.reasons.exchange import Exchange
from coursebid_solver.reasons.losses import Losses
from coursebid_solver.reasons.not_running import NotRunning
from coursebid_solver.reasons.prices import Margins
from coursebid_solver.reasons.seating import Seating
from coursebid_solver.reasons.solving_again import SolvingAgain

SOLVING_SECONDS = 2.0
MOST_BIDS_TO_SOLVE_AGAIN = 400


def explain(
    auction: Auction, result: Result, *, solving_seconds: float = SOLVING_SECONDS
) -> Explanation:
    """`result` must be valid. A small auction spends up to `solving_seconds` on exact prices."""
    seating = Seating(auction, result)
    not_running = NotRunning(seating)
    wording = Losses(seating, not_running)
    losses = [Loss(each.student, each.bid, "ineligible", each.reason) for each in seating.barred]
    margins = _margins(seating, solving_seconds)
    for entry, (shortfall, outbids_at, wins_at) in zip(seating.losers, margins, strict=True):
        kind, reason = wording.reason(entry, shortfall)
        losses.append(Loss(entry.student.id, entry.number, kind, reason, wins_at, outbids_at))
    losses.sort()
    return Explanation.model_construct(losses=losses, not_running=not_running.reasons())


def _margins(seating: Seating, solving_seconds: float) -> Margins:
    margins = Margins(seating)
    margins.narrow(np.arange(len(seating.losers)), Exchange(seating).witnesses)
    if len(seating.winners) + len(seating.losers) <= MOST_BIDS_TO_SOLVE_AGAIN:
        again = SolvingAgain(seating, solving_seconds)
        for loser in margins.improvable():
            if again.seconds_left > 0:
                margins.narrow(np.array([loser]), again.witnesses)
    return margins
