"""What winners pay: their bid, or the clearing prices of their seats."""

from collections.abc import Collection, Iterator

from coursebid_admin.checker.offering import Offering
from coursebid_admin.checker.seating import Seating
from coursebid_admin.checker.students import StudentRules
from coursebid_admin.checker.vacancies import addable_bids
from coursebid_shared.model import Auction, Bid, Result


def charges(auction: Auction, result: Result) -> list[int]:
    """The points to withdraw for each of `result.winners`, in their order."""
    if auction.pricing == "pay_bid":
        return [winner.points for winner in result.winners]
    prices = clearing_prices(auction, Offering(auction, Seating(auction, result), result.offered))
    return [sum(prices[course] for course in winner.courses) for winner in result.winners]


def clearing_prices(auction: Auction, offering: Offering) -> dict[str, int]:
    """The price of a seat in each running course.

    A bid offers each full course in its bundle an equal share of its points. A full course costs
    the highest share among the bids that lost only for want of a seat, but at most the lowest
    share among its winners. So a bundle's prices never add up to more than its winning bid.
    """
    seating = offering.seating
    full = {name for name in offering.running if 0 < offering.seats(name) <= seating.enrolled[name]}
    prices = dict.fromkeys(offering.running, 0)

    def wants_only_seats(bundle: tuple[str, ...]) -> bool:
        return not full.isdisjoint(bundle) and offering.has_room_for(bundle, vacated=full)

    for _, _, turned_away in addable_bids(seating, StudentRules(auction), wants_only_seats):
        for course, share in _shares(turned_away, full):
            prices[course] = max(prices[course], share)
    for _, bids in seating.winning_students():
        for bid in bids:
            for course, share in _shares(bid, full):
                prices[course] = min(prices[course], share)
    return prices


def _shares(bid: Bid, full: Collection[str]) -> Iterator[tuple[str, int]]:
    contested = [course for course in bid.courses if course in full]
    return ((course, bid.points // len(contested)) for course in contested)
