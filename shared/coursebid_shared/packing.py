"""The most points that one student's bids can win together."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from coursebid_shared.model import Bid

ANYONE = -1
# Ordinary submissions need some dozens of steps.
MOST_STEPS = 20_000


class Offer(NamedTuple):
    """Offers that share a token exclude each other, and so do offers with no holder in common."""

    number: int
    points: int
    size: int
    tokens: frozenset[Hashable]
    holders: int = ANYONE


class Packing(NamedTuple):
    """`bound` exceeds `points` only when the search was cut short."""

    points: int
    bids: tuple[int, ...]
    bound: int


def offers_of(bids: Mapping[int, Bid], clash: Callable[[str, str], object]) -> list[Offer]:
    """Most points per course first, which is the order that `best_packing` needs."""
    tokens: dict[str, set[Hashable]] = {c: {c} for bid in bids.values() for c in bid.courses}
    for pair in combinations(tokens, 2):
        if clash(*pair):
            for course in pair:
                tokens[course].add(pair)
    offers = []
    for number, bid in bids.items():
        if any(clash(*pair) for pair in combinations(bid.courses, 2)):
            continue
        group = [] if bid.group is None else [(bid.group,)]
        taken = frozenset[Hashable](group).union(*(tokens[course] for course in bid.courses))
        offers.append(Offer(number, bid.points, len(bid.courses), taken))
    return sorted(offers, key=lambda offer: -offer.points / offer.size)


def best_packing(offers: Sequence[Offer], room: int, among: int = ANYONE) -> Packing:
    """The best offers with at most `room` courses that have a holder among the bits of `among`."""
    best, chosen_best = 0, tuple[int, ...]()
    ceiling = offers[0].points * room // offers[0].size if offers else 0
    stack = [(0, 0, room, frozenset[Hashable](), among, chosen_best)]
    for _ in range(MOST_STEPS):
        if not stack:
            return Packing(best, chosen_best, best)
        start, points, room, taken, among, chosen = stack.pop()
        for at in range(start, len(offers)):
            offer = offers[at]
            if (best - points) * offer.size >= offer.points * room:
                break
            holders = among & offer.holders
            if holders and offer.size <= room and taken.isdisjoint(offer.tokens):
                stack.append((at + 1, points, room, taken, among, chosen))
                points, chosen = points + offer.points, (*chosen, offer.number)
                if points > best:
                    best, chosen_best = points, chosen
                left = room - offer.size
                stack.append((at + 1, points, left, taken | offer.tokens, holders, chosen))
                break
    return Packing(best, chosen_best, ceiling)
