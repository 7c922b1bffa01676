"""What winners pay: their bid, or the clearing prices of their seats."""

from collections.abc import Callable, Collection, Iterator
from functools import cache

from coursebid_admin.checker.offering import Offering
from coursebid_admin.checker.seating import Seating
from coursebid_admin.checker.students import StudentRules
from coursebid_shared.model import Auction, Bid, Result


def charges(auction: Auction, result: Result) -> list[int]:
    """The points to withdraw for each of `result.winners`, in their order."""
    if auction.pricing == "pay_bid":
        return [winner.points for winner in result.winners]
    prices = clearing_prices(auction, Offering(auction, Seating(auction, result), result.offered))
    return [sum(prices[course] for course in winner.courses) for winner in result.winners]


def clearing_prices(auction: Auction, offering: Offering) -> dict[str, int]:
    """The price of a seat in each running course, unless all of its seats were already held.

    A bid offers each full course in its bundle an equal share of its points. A full course costs
    the highest share among the bids that lost only for want of a seat, but at most the lowest
    share among its winners. So a bundle's prices never add up to more than its winning bid.
    """
    seating = offering.seating
    full = {name for name in offering.running if 0 < offering.seats(name) <= seating.enrolled[name]}
    prices = {name: 0 for name in offering.running if seating.won[name] or name not in full}
    ceilings: dict[str, int] = {}
    for _, bids in seating.winning_students():
        for bid in bids:
            for course, share in _shares(bid, full):
                ceilings[course] = min(share, ceilings.get(course, share))
    rising = set(ceilings)

    def may_raise_a_price(bid: Bid) -> bool:
        return any(course in rising and bid.points > prices[course] for course in bid.courses)

    for course, share in _shares_turned_away(auction, offering, full, may_raise_a_price):
        if course in rising:
            prices[course] = min(max(prices[course], share), ceilings[course])
            if prices[course] == ceilings[course]:
                rising.remove(course)
    return prices


def _shares_turned_away(
    auction: Auction, offering: Offering, full: set[str], matters: Callable[[Bid], bool]
) -> Iterator[tuple[str, int]]:
    """Of losing bids that fit beside their student's winning ones, or in the place of one."""
    seating, rules = offering.seating, StudentRules(auction)

    @cache
    def wants_only_seats(bundle: tuple[str, ...]) -> bool:
        return not full.isdisjoint(bundle) and offering.has_room_for(bundle, vacated=full)

    for student in auction.students:
        losing = [
            bid
            for _, bid in seating.losing_bids(student)
            if matters(bid) and wants_only_seats(tuple(bid.courses))
        ]
        if not losing:
            continue
        won = seating.winning_bids(student)
        for given_up in [None, *(bid for bid in won if offering.can_spare(bid.courses))]:
            if better := [bid for bid in losing if not given_up or bid.points > given_up.points]:
                fits = rules.room_beside(student, [bid for bid in won if bid is not given_up])
                for bid in filter(fits, better):
                    yield from _shares(bid, full, given_up)


def _shares(
    bid: Bid, full: Collection[str], given_up: Bid | None = None
) -> Iterator[tuple[str, int]]:
    own, points = (given_up.courses, bid.points - given_up.points) if given_up else ([], bid.points)
    contested = [course for course in bid.courses if course in full and course not in own]
    return ((course, points // len(contested)) for course in contested)
