"""What is left of a node once the prices have settled most students and sections."""

import numpy as np

from coursebid_solver.fast.arrays import (
    OPEN,
    ROUNDING,
    SHUT,
    UNDECIDED,
    Floats,
    Ints,
    States,
    owners,
    places,
    spans,
    starts,
    totals,
)
from coursebid_solver.fast.choices import Choice
from coursebid_solver.fast.kernels.basis import Core
from coursebid_solver.fast.kernels.demand import Prices
from coursebid_solver.fast.listing import Listing, describe, distinct, search_packages, select
from coursebid_solver.fast.market import Market
from coursebid_solver.fast.relaxation import SEARCH_STEPS, Relaxation

MOST_PACKAGES = 3_000_000


class Shortlist:
    """The packages that trail their student's best by at most `width`, net of prices.

    A solution with any other package has at most `beyond` points.
    """

    def __init__(
        self, relaxation: Relaxation, states: States, prices: Prices, width: float, effort: int
    ) -> None:
        bids = relaxation.market.bids
        students = np.flatnonzero(np.diff(bids.first))
        most = max(8, min(32 << 2 * effort, MOST_PACKAGES // max(1, len(students))))
        request = relaxation.request(students, states, prices, width, most, SEARCH_STEPS << effort)
        self.packages, ceilings = search_packages(bids, request)
        self.listing = listing = describe(bids, students, self.packages)
        paid = totals(owners(listing.start), request.prices[listing.links], len(listing.points))
        net = listing.points - paid
        self._trails = np.repeat(net[self.packages.first[:-1]], np.diff(self.packages.first)) - net
        dearest = float(np.abs(request.prices).max(initial=0))
        self.widest = int(bids.purse.max(initial=0)) + 2 * int(bids.room.max(initial=0)) * dearest
        """No package trails by more."""
        self._distinct = distinct(bids, listing)
        self.bound = _bound(relaxation.market, states, prices, request.prices, ceilings.overall)
        self.beyond = self.bound - float((ceilings.overall - ceilings.unlisted).min(initial=np.inf))

    def nearest(self, count: int, to_beat: int) -> tuple[Ints, float]:
        """Each student's best and up to `count` more that may help, and `beyond` for those."""
        trails = self._trails[self._distinct]
        width = self.bound - (to_beat + 1)
        behind = np.sort(trails[trails > 0])
        if len(behind) > count:
            width = min(width, behind[count])
        kept = trails <= max(0.0, width)
        beyond = self.bound - float(trails[~kept].min(initial=np.inf))
        return self._distinct[kept], max(self.beyond, beyond)


def _bound(market: Market, states: States, prices: Prices, by_link: Floats, best: Floats) -> float:
    """The bound of `kernels.cooling`, for the students' best as the search found it."""
    rules, bids = market.rules, market.bids
    shares = totals(bids.link_course, prices.share, len(states)) * (states == UNDECIDED)
    income = rules.seats * np.maximum(0.0, prices.seat)[rules.course] + shares
    subsidy = np.zeros(len(states))
    subsidy[: len(rules.quorum)] = rules.quorum * np.maximum(0.0, -prices.seat)
    costs = rules.row_amounts * np.repeat(prices.row, np.diff(rules.row_start))
    profits = income - subsidy - totals(rules.row_sections, costs, len(states))
    profits = np.where(states == UNDECIDED, np.maximum(0.0, profits), profits)[states != SHUT]
    terms = best, prices.row * rules.most, profits
    sizes = *terms, income, subsidy, costs, by_link[bids.links], bids.points.astype(float)
    size = sum(float(np.abs(part).sum()) for part in sizes)
    steps = len(by_link) + len(best) + len(states) + len(costs) + 8
    return sum(float(part.sum()) for part in terms) + 2 * ROUNDING * steps * size


class Remainder:
    """A core whose groups are the students with a choice left, then the undecided sections."""

    def __init__(self, market: Market, states: States, shortlist: Shortlist, chosen: Ints) -> None:
        self._states, self._packages = states, shortlist.packages
        listing = select(shortlist.listing, chosen)
        self._undecided = undecided = np.flatnonzero(states == UNDECIDED)
        sections = len(market.bids.purse) + np.repeat(np.arange(len(undecided)), 2)
        group = np.concatenate([listing.student, sections])
        points = np.concatenate([listing.points, np.zeros(len(sections), np.int64)])
        option, row, amount, most = _entries(market, states, listing, undecided)

        alone = np.bincount(group)[group] == 1
        self._settled, self._free = chosen[alone[: len(chosen)]], chosen[~alone[: len(chosen)]]
        self.settled_points = int(points[alone].sum())
        settled = alone[option]
        most = most - totals(row[settled], amount[settled], len(most))
        option, row, amount = (
            (np.cumsum(~alone) - 1)[option[~settled]],
            row[~settled],
            amount[~settled],
        )
        group = np.unique(group[~alone], return_inverse=True)[1]

        binding = _can_bind(group[option], row, amount, most)
        kept = np.flatnonzero(binding[row])
        kept = kept[np.argsort(option[kept], kind="stable")]
        first = starts(np.bincount(group))
        points = points[~alone]
        greatest = np.maximum.reduceat(points, first[:-1]) if len(points) else points
        self.core = Core(
            first=first,
            group=places(group),
            points=points,
            worth=(points - greatest[group]).astype(float),
            start=starts(np.bincount(option[kept], minlength=len(group))),
            rows=places((np.cumsum(binding) - 1)[row[kept]]),
            amounts=amount[kept],
            most=most[binding],
        )

    def choice(self, points: int, options: Ints) -> Choice:
        students = len(options) - len(self._undecided)
        packages = np.concatenate([self._settled, self._free[options[:students]]])
        winners = self._packages.bids[spans(self._packages.start, packages)[0]]
        states = self._states.copy()
        states[self._undecided] = (options[students:] - len(self._free)) % 2
        return Choice(points, winners.astype(np.int64), states)


def _entries(
    market: Market, states: States, listing: Listing, undecided: Ints
) -> tuple[Ints, Ints, Floats, Floats]:
    """Each entry's option, row and amount, and each row's most: seats, quorums, then rules."""
    rules, courses = market.rules, len(market.rules.quorum)
    is_open = states == OPEN
    used = totals(
        owners(rules.row_start), rules.row_amounts * is_open[rules.row_sections], len(rules.most)
    )
    seats = totals(rules.course, rules.seats * is_open, courses)
    most = np.concatenate([seats, -rules.quorum * is_open[:courses], rules.most - used])

    package = owners(listing.start)
    course = market.bids.link_course[listing.links].astype(np.int64)
    opening = len(listing.points) + 2 * np.arange(len(undecided)) + 1
    firsts = undecided[undecided < courses]
    entries, section = spans(rules.section_start, undecided)
    parts = [
        (package, course, np.ones(len(course))),
        (package, courses + course, -np.ones(len(course))),
        (opening, rules.course[undecided].astype(np.int64), -rules.seats[undecided]),
        (opening[: len(firsts)], courses + firsts, rules.quorum[firsts]),
        (
            opening[section],
            2 * courses + rules.section_rows[entries].astype(np.int64),
            rules.section_amounts[entries],
        ),
    ]
    option, row, amount = map(np.concatenate, zip(*parts, strict=True))
    return option, row, amount, most


def _can_bind(group: Ints, row: Ints, amount: Floats, most: Floats) -> np.ndarray:
    """A group has the same amount in a row whichever of its options holds it."""
    _, once = np.unique(group * len(most) + row, return_index=True)
    return totals(row[once], np.maximum(0.0, amount[once]), len(most)) > most
