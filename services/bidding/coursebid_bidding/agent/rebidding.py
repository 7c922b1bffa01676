"""Bidding between rounds: raise a bid that lost narrowly, or move to a fallback.

Two things hold for every move. No result can charge more than the cap for the bids it leaves. And
none is made more than `ROUNDS_OF_CONSENT` rounds after the student's consent, so once people stop
editing, some round brings no new bid and the auction ends.
"""

from collections.abc import Collection, Mapping, Sequence

from coursebid_bidding.agent.records import Move
from coursebid_bidding.agent.situation import Situation, above
from coursebid_shared.model import Bid
from coursebid_shared.phrases import counted

ROUNDS_OF_CONSENT = 5
MOST_RAISES = 20
# Fallbacks stop well short of the most bids that a submission may hold.
MOST_BIDS = 100


def next_move(
    situation: Situation,
    losses: Mapping[int, int | None],
    fallbacks: Sequence[str],
    *,
    cap: int,
    rounds_since_consent: int,
) -> Move:
    """`losses` has the points that each losing bid needed, where known. The others are winning.

    `fallbacks` come best first.
    """
    bids = situation.student.bids
    if rounds_since_consent > ROUNDS_OF_CONSENT:
        return Move(bids=bids, resting=f"It has had its {ROUNDS_OF_CONSENT} rounds, and stops.")
    if not losses:
        return Move(bids=bids, resting="None of your bids lost.")
    draft = _Draft(situation, losses, cap)
    if (own := situation.most_to_pay([*draft.bids.values()])) > cap:
        why = f"Your bids could already cost {counted(own, 'point')}, which is over your cap."
        return Move(bids=bids, resting=why)

    by_points = sorted(losses.keys() & draft.bids, key=lambda number: -bids[number].points)
    for number in by_points[:MOST_RAISES]:
        draft.raise_if_narrow(number)
    for course in fallbacks:
        draft.fall_back_on(course)
    if not draft.changes:
        return Move(bids=bids, resting="No raise or fallback within your cap would help.")
    return Move(bids=[*draft.bids.values()], changes=[*draft.barred.values(), *draft.changes])


def _named(bid: Bid) -> str:
    return " + ".join(bid.courses)


class _Draft:
    def __init__(self, situation: Situation, losses: Mapping[int, int | None], cap: int) -> None:
        self._situation, self._losses, self._cap = situation, losses, cap
        own = situation.student.bids
        # A submission is refused whole if it holds a bid that has become ineligible.
        self.barred = {
            number: f"Withdrew {_named(bid)}: {barrier}"
            for number, bid in enumerate(own)
            if (barrier := situation.eligibility.bid_barrier(situation.student, bid))
        }
        self.bids = {number: bid for number, bid in enumerate(own) if number not in self.barred}
        self.changes: list[str] = []
        self._next_number = len(own)
        self._bid_on = {course for bid in self.bids.values() for course in bid.courses}
        self._hopeless = losses.keys() & self.bids
        # The bids that are winning, or that this move gives a fair chance.
        self._hopes = [bid for number, bid in self.bids.items() if number not in losses]

    def raise_if_narrow(self, number: int) -> None:
        bid, needed = self.bids[number], self._losses[number]
        if not needed or needed <= bid.points:
            return
        narrow = needed - bid.points <= max(bid.points // 2, self._cap // 10)
        if not narrow or any(map(self._situation.is_taken, bid.courses)):
            return
        if not self._improves(bid):
            return
        for points in (above(needed), needed):
            raised = bid.model_copy(update={"points": points})
            if self._may_crowd_out(raised, worth=bid.points):
                continue
            if self._adopt({**self.bids, number: raised}, raised):
                self._hopeless.remove(number)
                self.changes.append(
                    f"Raised {_named(bid)} from {bid.points:,} to {counted(points, 'point')}: "
                    f"it needed {needed:,}."
                )
                return

    def fall_back_on(self, course: str) -> None:
        situation, outcome = self._situation, self._situation.market.get(course)
        if course in self._bid_on or not outcome or outcome.price is None:
            return
        hoped = self._hoped_courses()
        if len(self.bids) >= MOST_BIDS:
            return
        if len(hoped) >= situation.room or not situation.fits_beside(course, hoped):
            return
        bid = Bid.model_construct(courses=[course], points=above(outcome.price))
        if situation.is_taken(course) or situation.eligibility.bid_barrier(situation.student, bid):
            return
        if self._may_crowd_out(bid, worth=0):
            return
        added = f"{counted(bid.points, 'point')} on {course}, the next in your plan that runs"
        if self._adopt({**self.bids, self._next_number: bid}, bid):
            self.changes.append(f"Bid {added}.")
        elif (given_up := self._make_way_for(bid)) is not None:
            self.changes.append(f"Withdrew {_named(given_up)}, which lost, to bid {added}.")
        self._next_number += 1

    def _make_way_for(self, bid: Bid) -> Bid | None:
        for number in sorted(self._hopeless, key=lambda n: self.bids[n].points)[:MOST_RAISES]:
            given_up = self.bids[number]
            rest = {n: other for n, other in self.bids.items() if n != number}
            if self._adopt({**rest, self._next_number: bid}, bid):
                self._hopeless.remove(number)
                return given_up
        return None

    def _improves(self, bid: Bid) -> bool:
        """Winning it would add to what the student hopes for, by the student's own points."""
        dearest = self._situation.dearest
        worth_something = bid.model_copy(update={"points": max(bid.points, 1)})
        return dearest([*self._hopes, worth_something]) > dearest(self._hopes)

    def _may_crowd_out(self, bid: Bid, worth: int) -> bool:
        """The balance cannot pay for it beside the hopes, and the student put more on those.

        The solver would then drop a winning bid for the agent's higher one.
        """
        dearest, balance = self._situation.dearest, self._situation.student.points
        return dearest([*self._hopes, bid]) > balance and worth <= dearest(self._hopes)

    def _hoped_courses(self) -> Collection[str]:
        return {course for bid in self._hopes for course in bid.courses}

    def _adopt(self, bids: dict[int, Bid], new: Bid) -> bool:
        affordable = new.points <= self._situation.student.points
        if affordable and self._situation.most_to_pay([*bids.values()]) <= self._cap:
            self.bids = bids
            self._hopes.append(new)
            return True
        return False
