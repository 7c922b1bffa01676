"""Seats the students from a node's prices, and proves how good the seating is."""

from math import floor
from typing import NamedTuple

from coursebid_solver.fast.arrays import States
from coursebid_solver.fast.choices import Choice
from coursebid_solver.fast.core_search import CoreSearch
from coursebid_solver.fast.kernels.demand import Prices
from coursebid_solver.fast.relaxation import Relaxation
from coursebid_solver.fast.remainder import Remainder, Shortlist

FIRST_WIDTH = 0.25
"""Of the market's scale."""
OPTIONS_PER_SECTION = 12
LEAST_OPTIONS = 300
FIRST_PIVOTS = 1500
DIVE_PIVOTS = 20
"""For each row."""
MOST_ROWS = 3000
"""The basis is a dense matrix with this many rows at most."""
PROBES = 8


class Seating(NamedTuple):
    choice: Choice | None
    """Present only if it beats the points that were to be beaten."""
    bound: int
    """Where it is no more than the points to beat, it says only that nothing beats them."""
    work: int


def seat(
    relaxation: Relaxation, states: States, prices: Prices, to_beat: int, bound: int, effort: int
) -> Seating:
    """Searches wider and wider remainders, until what lies beyond one cannot matter."""
    market = relaxation.market
    width = FIRST_WIDTH * market.scale
    count = LEAST_OPTIONS + OPTIONS_PER_SECTION * len(states)
    choice, work = None, 0
    while not relaxation.stop[0]:
        shortlist = Shortlist(relaxation, states, prices, width, effort)
        chosen, beyond = shortlist.nearest(count, to_beat)
        remainder = Remainder(market, states, shortlist, chosen)
        if len(remainder.core.most) > MOST_ROWS:
            break
        bound = min(bound, floor(shortlist.bound))
        found, within, spent = _search(relaxation, remainder, to_beat, bound, effort)
        work += spent + 20 * len(market.bids.links)
        if found:
            choice, to_beat = found, found.points
        bound = min(bound, max(within, floor(max(-1.0, beyond))))
        widest = min(shortlist.bound - to_beat, shortlist.widest)
        exhausted = width > widest and count > len(shortlist.listing.points)
        if bound <= max(to_beat, within) or exhausted:
            break
        width, count = 4 * width, 4 * count
    return Seating(choice, bound, work)


def _search(
    relaxation: Relaxation, remainder: Remainder, to_beat: int, bound: int, effort: int
) -> Seating:
    """Dives for a solution, then asks for less and less below the bound until one is there.

    Asking for much rules out most options at once, so a failed attempt costs little.
    """
    search = CoreSearch(remainder, effort, relaxation.stop, to_beat, bound)
    budget = FIRST_PIVOTS << 2 * effort
    # With no winners known yet, the dive is worth finishing.
    first = to_beat < 0
    search.run(to_beat, budget // 4 + first * DIVE_PIVOTS * len(remainder.core.most), probes=0)
    margin = max(1, min((search.bound - search.points) // 16, int(relaxation.market.scale / 50)))
    while search.bound > search.points and not relaxation.stop[0]:
        target = max(search.points, search.bound - margin)
        search.run(target, budget, PROBES)
        if search.bound > max(target, search.points):
            if target > search.points:
                search.run(search.points, budget, PROBES)
            break
        margin *= 2
    return Seating(search.choice, search.bound, search.work)
