"""How simulated students turn true values into bids."""

from collections.abc import Mapping
from typing import NamedTuple

from coursebid.simulation.tastes import Tastes
from coursebid_bidding.agent.proposal import propose
from coursebid_bidding.agent.rebidding import next_move
from coursebid_bidding.agent.records import Habits
from coursebid_bidding.agent.situation import Situation, above
from coursebid_bidding.agent.wishes import kinships, wishes_of
from coursebid_bidding.study_plan import StudyPlan, advise
from coursebid_shared.model import Bid, Loss

# Of what a course is worth beyond its last price, a strategic student offers this part.
SHADING = 0.4


class Turn(NamedTuple):
    """`allowance` is what is left of an even share of the points for this year."""

    situation: Situation
    tastes: Tastes
    allowance: int
    last_year: bool


class Bidder:
    """Bids the true values as they are, and never changes them."""

    def bid(self, turn: Turn) -> list[Bid]:
        return list(turn.tastes.values.values())

    def may_revise(self, turn: Turn) -> bool:
        return False

    def revise(self, turn: Turn, losses: Mapping[int, Loss], round_number: int) -> list[Bid]:
        """New bids after a provisional round."""
        return turn.situation.student.bids


class Sincere(Bidder):
    """Bids in proportion to true values, so that the best courses cost the year's allowance."""

    def bid(self, turn: Turn) -> list[Bid]:
        return _in_proportion(turn, turn.allowance)


class Strategic(Bidder):
    """Paying its bid, it shades toward the last price, and raises when that pays.

    Paying the clearing price, it stakes all its points. In its last year it has no use for any.
    """

    def bid(self, turn: Turn) -> list[Bid]:
        if _stakes_all(turn):
            return _in_proportion(turn, turn.situation.student.points)
        return [_shaded(bid, turn.situation) for bid in _in_proportion(turn, turn.allowance)]

    def may_revise(self, turn: Turn) -> bool:
        return not _stakes_all(turn)

    def revise(self, turn: Turn, losses: Mapping[int, Loss], round_number: int) -> list[Bid]:
        bids = list(turn.situation.student.bids)
        worth = [bid.points for bid in _in_proportion(turn, turn.allowance)]
        gains = [worth[n] - bid.points for n, bid in enumerate(bids) if n not in losses]
        has_room = sum(len(b.courses) for n, b in enumerate(bids) if n not in losses) < (
            turn.situation.room
        )
        given_up = 0 if has_room else min(gains, default=0)
        for number, loss in losses.items():
            if loss.kind != "own_bid" and (needed := loss.wins_at or loss.outbids_at):
                points = above(needed)
                if worth[number] - points > given_up * len(bids[number].courses):
                    bids[number] = bids[number].model_copy(update={"points": points})
        return bids


class Delegating(Bidder):
    """Lists courses in a study plan, sends the agent's proposal, and lets the agent bid on."""

    def bid(self, turn: Turn) -> list[Bid]:
        situation, plan = turn.situation, StudyPlan(wanted=turn.tastes.ranking())
        advice = advise(situation.setup, situation.eligibility, situation.student, plan)
        bundles = [sorted(b.courses) for b in turn.tastes.values.values() if len(b.courses) > 1]
        habits = Habits(bundled=bundles)
        related = kinships(advice, habits, situation)
        return propose(situation, wishes_of(advice, habits), related, habits, turn.allowance).bids

    def may_revise(self, turn: Turn) -> bool:
        return True

    def revise(self, turn: Turn, losses: Mapping[int, Loss], round_number: int) -> list[Bid]:
        return next_move(
            turn.situation,
            {number: loss.wins_at or loss.outbids_at for number, loss in losses.items()},
            turn.tastes.ranking(),
            cap=turn.allowance,
            rounds_since_consent=round_number,
        ).bids


def _stakes_all(turn: Turn) -> bool:
    return turn.last_year or turn.situation.setup.pricing == "clearing"


def _in_proportion(turn: Turn, points: int) -> list[Bid]:
    situation = turn.situation
    values = [v for v in turn.tastes.values.values() if not any(map(situation.is_taken, v.courses))]
    best = max(situation.dearest(values), 1)
    return [value.model_copy(update={"points": value.points * points // best}) for value in values]


def _shaded(bid: Bid, situation: Situation) -> Bid:
    outcomes = (situation.market.get(course) for course in bid.courses)
    price = min(sum(outcome.price or 0 for outcome in outcomes if outcome), bid.points)
    return bid.model_copy(update={"points": price + int(SHADING * (bid.points - price))})
