"""Lowers the bound of a node by sweeps at a falling temperature."""

from typing import NamedTuple

import numpy as np

from coursebid_solver.fast.arrays import OPEN, ROUNDING, SHUT, Flags, Floats, States
from coursebid_solver.fast.kernels.demand import Demand, Prices, sweep
from coursebid_solver.fast.kernels.jit import kernel, part
from coursebid_solver.fast.kernels.menu import Menu
from coursebid_solver.fast.kernels.supply import Supply, respond, row_cost, set_openness
from coursebid_solver.fast.market import Rules


class Schedule(NamedTuple):
    temperature: float
    cooling: float
    """The temperature's factor from one sweep to the next."""
    least_sweeps: int
    most_sweeps: int


@kernel
def cool(
    menu: Menu, rules: Rules, states: States, prices: Prices, schedule: Schedule, goal: float,
    demand: Demand, supply: Supply, profits: Floats, stop: Flags,
) -> tuple[float, float, int]:  # fmt: skip
    """Returns the least bound met, an estimate of the least there is, and the sweeps made.

    Stops once the bound is below `goal`, or the estimate shows that it never will be. `profits`
    belong to that bound: going against a section's sign lowers the bound by its profit at least.
    """
    set_openness(rules, states, prices, demand, supply)
    least, estimate, sweeps = np.inf, 0.0, 0
    temperature = schedule.temperature
    while True:
        best, expected = sweep(menu, states, prices, demand, temperature)
        bound, income = _bound(menu, rules, states, prices, demand, best, supply.aim)
        estimate = expected + income
        if bound < least:
            least = bound
            for section in range(len(states)):
                profits[section] = supply.aim[section]
        sweeps += 1
        hopeless = sweeps >= schedule.least_sweeps and estimate > goal
        if least < goal or hopeless or sweeps >= schedule.most_sweeps or stop[0]:
            return least, min(least, estimate), sweeps
        respond(rules, states, prices, demand, supply, temperature)
        temperature *= schedule.cooling


@part
def _bound(
    menu: Menu, rules: Rules, states: States, prices: Prices, demand: Demand,
    best: float, profits: Floats,
) -> tuple[float, float]:  # fmt: skip
    """The bound, and the sections' income weighted by their openness.

    Points are what the students keep plus what they pay. A student keeps no more than their best
    package net of prices. An open section takes in no more than λ for each seat (for each of its
    quorum where λ < 0) and all its shares; a shut one takes in nothing. Each row holds, so

        points ≤ Σ best + Σ π·most + Σ open profit + Σ undecided max(0, profit),

    where a section's profit is its income less π·uses.
    """
    bound = size = best
    weighted = 0.0
    for row in range(len(prices.row)):
        bound += prices.row[row] * rules.most[row]
        entries = rules.row_start[row + 1] - rules.row_start[row]
        size += prices.row[row] * (abs(rules.most[row]) + 2 * entries)
    for section, state in enumerate(states):
        if state != SHUT:
            course = rules.course[section]
            income = rules.seats[section] * max(0.0, prices.seat[course])
            size += income
            if section == course:
                subsidy = max(0.0, -prices.seat[course])
                income += demand.shares_before[course] - subsidy * rules.quorum[course]
                size += demand.shares_before[course] + subsidy * rules.quorum[course]
                size += abs(prices.seat[course]) * len(menu.first)
            weighted += income * demand.openness[section]
            profits[section] = profit = income - row_cost(rules, prices, section)
            bound += profit if state == OPEN else max(0.0, profit)
    # No sum above is longer than this, and none has terms that add up to more than twice `size`.
    steps = len(menu.link) + len(menu.first) + len(states) + len(rules.row_amounts) + 8
    return bound + 2 * ROUNDING * steps * size, weighted
