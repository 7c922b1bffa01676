"""One pass over the students: what they want at the prices, and what shares they should pay.

A student picks among packages by soft maximum at a temperature, so demand varies smoothly with
the prices. Their share in an undecided course rises until they want it no more than it is open.
"""

from typing import NamedTuple

from coursebid_solver.fast.arrays import UNDECIDED, Floats, States
from coursebid_solver.fast.kernels.curves import near_exp, near_log
from coursebid_solver.fast.kernels.jit import inlined, part
from coursebid_solver.fast.kernels.menu import Menu


class Prices(NamedTuple):
    seat: Floats
    """λ, by course. It is negative where a course pays students to reach its quorum."""
    share: Floats
    """μ ≥ 0, by link. It counts only while the course is undecided."""
    row: Floats
    """π ≥ 0, by row."""
    leaning: Floats
    """By section, the log-odds that it opens."""


class Demand(NamedTuple):
    """By course, except where noted."""

    openness: Floats
    """By section, from 0 to 1."""
    seat_rise: Floats
    """The latest change in the seat price, which the shares have yet to give way to."""
    shares_before: Floats
    shares: Floats
    sharers: Floats
    wanted: Floats
    slope: Floats
    """How fast `wanted` falls as the seat price rises by one temperature."""
    weights: Floats
    """By package of the student in hand."""


@part
def sweep(
    menu: Menu, states: States, prices: Prices, demand: Demand, temperature: float
) -> tuple[float, float]:
    """The sums of the students' best and expected net points, at the prices before the sweep."""
    for course in range(len(prices.seat)):
        demand.shares_before[course] = demand.shares[course] = demand.sharers[course] = 0.0
        demand.wanted[course] = demand.slope[course] = 0.0
    best_sum = expected_sum = 0.0
    coldness = 1 / temperature
    for student in range(len(menu.first) - 1):
        weights = demand.weights[: menu.first[student + 1] - menu.first[student]]
        best = _net_points(menu, states, prices, demand, student, weights)
        total = expected = 0.0
        for package in range(len(weights)):
            weight = near_exp((weights[package] - best) * coldness)
            expected += weight * weights[package]
            weights[package] = weight
            total += weight
        best_sum += best
        expected_sum += expected / total
        for link in range(menu.first_link[student], menu.first_link[student + 1]):
            total = _weigh_link(menu, states, prices, demand, link, total, temperature)
    return best_sum, expected_sum


@inlined
def _net_points(
    menu: Menu, states: States, prices: Prices, demand: Demand, student: int, net: Floats
) -> float:
    points = menu.points[menu.first[student] :]
    for package in range(len(net)):
        net[package] = points[package]
    for link in range(menu.first_link[student], menu.first_link[student + 1]):
        course = menu.course[link]
        price = prices.seat[course]
        if states[course] == UNDECIDED:
            share = prices.share[menu.link[link]]
            share = max(0.0, share - demand.seat_rise[course]) if share else 0.0
            prices.share[menu.link[link]] = share
            demand.shares_before[course] += share
            price += share
        if price:
            for entry in range(menu.start[link], menu.start[link + 1]):
                net[menu.holders[entry]] -= price
    best = 0.0
    for worth in net:
        best = max(best, worth)
    return best


@inlined
def _weigh_link(
    menu: Menu, states: States, prices: Prices, demand: Demand,
    link: int, total: float, temperature: float,
) -> float:  # fmt: skip
    """Moves the link's share and counts its demand. Returns the student's new total weight."""
    course = menu.course[link]
    entries = range(menu.start[link], menu.start[link + 1])
    held = share = 0.0
    for entry in entries:
        held += demand.weights[menu.holders[entry]]
    openness = demand.openness[course]
    if states[course] == UNDECIDED:
        share = prices.share[menu.link[link]]
        if share or held > openness * total:
            others = max(total - held, 1e-12 * total)
            rise = near_log(held * (1 - openness) / (others * openness))
            rise = max(rise, -share / temperature)
            share = share + rise * temperature if rise > -share / temperature else 0.0
            prices.share[menu.link[link]] = share
            factor = near_exp(-rise)
            for entry in entries:
                demand.weights[menu.holders[entry]] *= factor
            held *= factor
            total = others + held
    if share:
        demand.shares[course] += share
        demand.sharers[course] += 1
        demand.wanted[course] += openness
    else:
        chance = held / total
        demand.wanted[course] += chance
        demand.slope[course] += chance * (1 - chance)
    return total
