"""Bounds a node of the search by prices for seats, shares and limits."""

from typing import NamedTuple

import numpy as np

from coursebid_solver.fast.arrays import (
    ROUNDING,
    SHUT,
    UNDECIDED,
    Flags,
    Floats,
    Ints,
    States,
    owners,
    places,
    spans,
    starts,
    totals,
)
from coursebid_solver.fast.kernels.cooling import Schedule, cool
from coursebid_solver.fast.kernels.demand import Demand, Prices
from coursebid_solver.fast.kernels.menu import Menu, restrict
from coursebid_solver.fast.kernels.packages import Request
from coursebid_solver.fast.kernels.supply import Supply
from coursebid_solver.fast.listing import Listing, describe, distinct, join, search_packages, select
from coursebid_solver.fast.market import Market
from coursebid_solver.fast.quorums import Quorums

MOST_LISTED = 300
"""A student with more packages than this is searched anew at each node."""
PACKAGES_IN_MEMORY = 6_000_000
NEW_PACKAGES = 8
POOL_PACKAGES = 40
SWEEPS_BETWEEN_SEARCHES = 4
SEARCH_STEPS = 20_000


class Relaxed(NamedTuple):
    bound: float
    estimate: float
    """Of the least bound that any prices give."""
    profits: Floats
    """By section. Going against the sign lowers the bound by that much."""
    openness: Floats
    prices: Prices
    pool: Listing | None
    """Promising packages of the searched students."""
    work: int


class Relaxation:
    """Threads may share one: it does not change once built."""

    def __init__(self, market: Market, stop: Flags) -> None:
        self.market, self.stop = market, stop
        self.quorums = Quorums(market)
        everyone = np.flatnonzero(np.diff(market.bids.first))
        most = min(MOST_LISTED, max(32, PACKAGES_IN_MEMORY // max(1, len(everyone))))
        request = self.request(everyone, market.states, self.no_prices(), np.inf, most, 30 * most)
        packages, ceilings = search_packages(market.bids, request)
        complete = ceilings.unlisted == -np.inf
        self.searched: Ints = everyone[~complete]
        listing = describe(market.bids, everyone, packages)
        chosen = distinct(market.bids, listing)
        chosen = chosen[np.isin(listing.student[chosen], self.searched, invert=True)]
        self.menu = self._menu(everyone[complete], select(listing, chosen))
        self._longest = int(np.diff(self.menu.first).max(initial=0))

    def no_prices(self) -> Prices:
        rules = self.market.rules
        sizes = rules.quorum, self.market.bids.link_course, rules.most, rules.seats
        return Prices(*(np.zeros(len(size)) for size in sizes))

    def request(
        self, students: Ints, states: States, prices: Prices, width: float, most: int, steps: int
    ) -> Request:
        course = self.market.bids.link_course
        by_link = prices.seat[course] + prices.share * (states == UNDECIDED)[course]
        return Request(students, by_link, states != SHUT, width, most, steps, self.stop)

    def relax(
        self, states: States, start: Prices, pool: Listing | None, schedule: Schedule, goal: float
    ) -> Relaxed:
        prices = Prices(*(part.copy() for part in start))
        menu = self._restricted(states)
        if not len(self.searched):
            return self._cool(menu, states, prices, schedule, goal)
        return self._cool_and_search(menu, states, prices, pool, schedule, goal)

    def _cool(
        self, menu: Menu, states: States, prices: Prices, schedule: Schedule, goal: float
    ) -> Relaxed:
        by_course = np.zeros((7, len(prices.seat)))
        openness, aim, give, profits = np.zeros((4, len(states)))
        longest = int(np.diff(menu.first).max()) if len(self.searched) else self._longest
        demand = Demand._make([openness, *by_course[1:], np.empty(longest)])
        supply = Supply(by_course[0], aim, give)
        bound, estimate, sweeps = cool(
            menu,
            self.market.rules,
            states,
            prices,
            schedule,
            goal,
            demand,
            supply,
            profits,
            self.stop,
        )
        work = (sweeps + 2) * (len(menu.holders) + 500)
        return Relaxed(bound, estimate, profits, openness, prices, None, work)

    def _cool_and_search(
        self, listed: Menu, states: States, prices: Prices, pool: Listing | None,
        schedule: Schedule, goal: float,
    ) -> Relaxed:  # fmt: skip
        """The pool gives a true bound only at the prices that it was just searched for."""
        temperature, sweeps, work = schedule.temperature, 0, 0
        best: Relaxed | None = None
        while True:
            pool, missed = self._renewed(pool, states, prices)
            menu = _joined(listed, self._menu(self.searched, pool))
            first = self._cool(menu, states, prices, Schedule(temperature, 1.0, 1, 1), goal)
            if best is None or first.bound + missed < best.bound:
                best = first._replace(bound=first.bound + missed)
            work += 10 * first.work
            hopeless = sweeps >= schedule.least_sweeps and first.estimate > goal
            if best.bound < goal or hopeless or sweeps >= schedule.most_sweeps or self.stop[0]:
                estimate = min(first.estimate, best.bound)
                return Relaxed(
                    best.bound, estimate, best.profits, first.openness, prices, pool, work
                )
            steps = SWEEPS_BETWEEN_SEARCHES
            self._cool(
                menu, states, prices, Schedule(temperature, schedule.cooling, steps, steps), -np.inf
            )
            for _ in range(steps):
                temperature *= schedule.cooling
            sweeps += steps

    def _renewed(
        self, pool: Listing | None, states: States, prices: Prices
    ) -> tuple[Listing, float]:
        """The pool's best packages and the best of all. Also how much better ones may be worth."""
        bids = self.market.bids
        request = self.request(self.searched, states, prices, np.inf, NEW_PACKAGES, SEARCH_STEPS)
        packages, ceilings = search_packages(bids, request)
        nothing = np.zeros(len(self.searched) + 1, np.uint32)
        merged = Listing(self.searched, nothing[1:].astype(np.int64), nothing, nothing[:0])
        merged = join(merged, describe(bids, self.searched, packages))
        merged = join(merged, pool) if pool else merged
        charges = np.where(request.allowed[bids.link_course], request.prices, np.inf)[merged.links]
        net = merged.points - totals(owners(merged.start), charges, len(merged.points))

        chosen = distinct(bids, merged)
        chosen = chosen[net[chosen] > -np.inf]
        chosen = chosen[np.lexsort((-net[chosen], merged.student[chosen]))]
        student = merged.student[chosen]
        rank = np.arange(len(chosen)) - np.searchsorted(student, student)
        missed = np.maximum(0.0, ceilings.overall - net[chosen[rank == 0]]).sum()
        size = bids.points.sum(dtype=float) + np.abs(request.prices[bids.links]).sum()
        missed += ROUNDING * (len(self.searched) + 4 * int(bids.room.max()) + 8) * size
        kept = (rank < POOL_PACKAGES) | (np.diff(merged.start)[chosen] == 0)
        return select(merged, chosen[kept]), float(missed)

    def _menu(self, students: Ints, listing: Listing) -> Menu:
        bids = self.market.bids
        first = places(np.searchsorted(listing.student, np.append(students, len(bids.purse))))
        links, student = spans(bids.first_link, students)
        own_place = np.arange(len(listing.points)) - np.repeat(first[:-1], np.diff(first))
        holders = np.repeat(places(own_place), np.diff(listing.start))
        return Menu(
            first=first,
            points=listing.points.astype(float),
            first_link=starts(np.bincount(student, minlength=len(students))),
            link=places(links),
            course=bids.link_course[links],
            start=starts(np.bincount(listing.links, minlength=len(bids.link_course))[links]),
            holders=holders[np.argsort(listing.links, kind="stable")],
        )

    def _restricted(self, states: States) -> Menu:
        left = Menu._make(np.empty(len(part) + 1, part.dtype) for part in self.menu)
        students, links = restrict(self.menu, states, left, np.empty(self._longest, np.int64))
        return Menu(
            left.first[: students + 1],
            left.points[: left.first[students]],
            left.first_link[: students + 1],
            left.link[:links],
            left.course[:links],
            left.start[: links + 1],
            left.holders[: left.start[links]],
        )


def _joined(one: Menu, other: Menu) -> Menu:
    other = other._replace(
        first=other.first[1:] + one.first[-1],
        first_link=other.first_link[1:] + one.first_link[-1],
        start=other.start[1:] + one.start[-1],
    )
    return Menu._make(np.concatenate([a, b]) for a, b in zip(one, other, strict=True))
