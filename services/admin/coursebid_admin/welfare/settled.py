"""A finished auction seen whole, however many rounds handed out its seats."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from coursebid_shared.model import Auction, Bid, Result, Student, Winner
from coursebid_shared.model.protocol import Award

Bundle = frozenset[str]


@dataclass(frozen=True)
class Fate:
    """What became of one student. `charges` is keyed by the number of the winning bid."""

    student: Student
    courses: frozenset[str]
    charges: dict[int, int]

    @property
    def points_bid(self) -> int:
        return sum(bid.points for bid in self.student.bids)

    @property
    def points_won(self) -> int:
        return sum(self.student.bids[number].points for number in self.charges)

    @property
    def points_paid(self) -> int:
        return sum(self.charges.values())

    @property
    def got_first_bid(self) -> bool:
        """Holds every course of the bid listed first, whichever bids won them."""
        return bool(self.student.bids) and self.courses.issuperset(self.student.bids[0].courses)


@dataclass(frozen=True)
class Settled:
    """`charges` has one entry for each winner."""

    auction: Auction
    result: Result
    charges: Sequence[int]

    @cached_property
    def fates(self) -> list[Fate]:
        paid: dict[str, dict[int, int]] = defaultdict(dict)
        for winner, charge in zip(self.result.winners, self.charges, strict=True):
            paid[winner.student][winner.bid] = charge
        offered = frozenset(self.result.offered)
        fates = []
        for student in self.auction.students:
            charges = paid.get(student.id, {})
            won = (course for number in charges for course in student.bids[number].courses)
            fates.append(Fate(student, offered.intersection([*student.held, *won]), charges))
        return fates

    @cached_property
    def bidders(self) -> list[Fate]:
        """A student who stayed out is not counted as one who got nothing."""
        return [fate for fate in self.fates if fate.student.bids or fate.courses]


def settle(
    auction: Auction, result: Result, awards: Sequence[Award], cancelled: Collection[str]
) -> Settled:
    """A cancelled course was refunded. A bid that has no other course counts as lost."""
    paid = {(award.student, award.bid): award.paid for award in awards}
    winners = [w for w in result.winners if any(course not in cancelled for course in w.courses)]
    offered = [course for course in result.offered if course not in cancelled]
    charges = [
        sum(points for course, points in paid[w.student, w.bid].items() if course not in cancelled)
        for w in winners
    ]
    left = result.model_copy(update={"winners": winners, "offered": offered})
    return Settled(auction, left, charges)


def join_rounds(rounds: Iterable[Settled]) -> Settled:
    """Binding rounds as one auction, in which a bundle counts once: as won, or as last bid."""
    students: dict[str, Student] = {}
    bids: dict[str, dict[Bundle, Bid]] = defaultdict(dict)
    paid: dict[tuple[str, Bundle], int] = {}
    count = 0
    for last in rounds:
        count += 1
        for fate in last.fates:
            name = fate.student.id
            students.setdefault(name, fate.student)
            for number, bid in enumerate(fate.student.bids):
                bundle = frozenset(bid.courses)
                if (name, bundle) not in paid:
                    bids[name][bundle] = bid
                    if number in fate.charges:
                        paid[name, bundle] = fate.charges[number]
    if count == 1:
        return last

    winners = [
        Winner(student=name, bid=number, courses=bid.courses, points=bid.points)
        for name in students
        for number, (bundle, bid) in enumerate(bids[name].items())
        if (name, bundle) in paid
    ]
    joined = [s.model_copy(update={"bids": [*bids[s.id].values()]}) for s in students.values()]
    points = sum(winner.points for winner in winners)
    whole = {"winners": winners, "points": points, "bound": points, "ineligible": []}
    return Settled(
        last.auction.setup.with_students(joined),
        last.result.model_copy(update=whole),
        [paid[winner.student, frozenset(winner.courses)] for winner in winners],
    )
