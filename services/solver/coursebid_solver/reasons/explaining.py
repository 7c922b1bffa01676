"""Puts the reasons and the prices together."""

from dataclasses import dataclass

from coursebid_shared.model import Auction, Explanation, Loss, Result
from coursebid_solver.reasons.exchange import Exchange
from coursebid_solver.reasons.losses import Losses
from coursebid_solver.reasons.not_running import NotRunning
from coursebid_solver.reasons.prices import Search, price_to_beat
from coursebid_solver.reasons.seating import Entry, Seating
from coursebid_solver.reasons.solving_again import SolvingAgain

SOLVING_SECONDS = 2.0
MOST_BIDS_TO_SOLVE_AGAIN = 400


@dataclass(slots=True)
class Margin:
    """How far a bid is from winning, by the best results found that hold it."""

    shortfall: int | None = None
    outbids_at: int | None = None
    wins_at: int | None = None

    def narrow(self, entry: Entry, result: Result, search: Search) -> None:
        if not (witness := search(entry, entry.points)):
            return
        self.shortfall = _least(self.shortfall, result.points - witness.total - entry.points)
        price = price_to_beat(result.points, entry, witness, search)
        self.outbids_at = _least(self.outbids_at, price)
        if result.bound > result.points:
            price = price_to_beat(result.bound, entry, witness, search)
        self.wins_at = _least(self.wins_at, price)


def explain(
    auction: Auction, result: Result, *, solving_seconds: float = SOLVING_SECONDS
) -> Explanation:
    """`result` must be valid. A small auction spends up to `solving_seconds` on exact prices."""
    seating = Seating(auction, result)
    not_running = NotRunning(seating)
    wording = Losses(seating, not_running)
    losses = [
        Loss(student=student, bid=number, kind="ineligible", reason=barrier)
        for (student, number), barrier in seating.barred.items()
    ]
    for entry, margin in _margins(seating, solving_seconds).items():
        kind, reason = wording.reason(entry, margin.shortfall)
        losses.append(
            Loss(
                student=entry.student.id,
                bid=entry.number,
                kind=kind,
                reason=reason,
                wins_at=margin.wins_at,
                outbids_at=margin.outbids_at,
            )
        )
    losses.sort(key=lambda loss: (loss.student, loss.bid))
    return Explanation(losses=losses, not_running=not_running.reasons())


def _margins(seating: Seating, solving_seconds: float) -> dict[Entry, Margin]:
    margins = {entry: Margin() for entry in seating.losers}
    exchange = Exchange(seating)
    for entry, margin in margins.items():
        margin.narrow(entry, seating.result, exchange.witness)

    if len(seating.winners) + len(seating.losers) <= MOST_BIDS_TO_SOLVE_AGAIN:
        again = SolvingAgain(seating.auction, solving_seconds)
        improvable = [entry for entry in margins if margins[entry].wins_at != entry.points + 1]
        for entry in sorted(improvable, key=lambda entry: margins[entry].wins_at is not None):
            margins[entry].narrow(entry, seating.result, again.witness)
    return margins


def _least(known: int | None, found: int | None) -> int | None:
    return found if known is None else known if found is None else min(known, found)
