"""Answers the students' demand: damped Newton steps in openness, row prices and seat prices."""

from typing import NamedTuple

from coursebid_solver.fast.arrays import OPEN, SHUT, UNDECIDED, Floats, States
from coursebid_solver.fast.kernels.curves import clipped, near_logistic
from coursebid_solver.fast.kernels.demand import Demand, Prices
from coursebid_solver.fast.kernels.jit import inlined, part
from coursebid_solver.fast.market import Rules

DAMPING = 0.7
MOST_LEANING = 7.0
MOST_LEANING_STEP = 2.0
MOST_PRICE_STEP = 3.0
"""In temperatures."""
ROW_PASSES = 4


class Supply(NamedTuple):
    seats: Floats
    """By course, with each section counted by its openness."""
    aim: Floats
    """By section, the leaning that it is heading for."""
    give: Floats
    """By section, how far its leaning moves for one point of profit."""


@part
def set_openness(
    rules: Rules, states: States, prices: Prices, demand: Demand, supply: Supply
) -> None:
    for course in range(len(supply.seats)):
        supply.seats[course] = 0.0
    for section, state in enumerate(states):
        openness = near_logistic(prices.leaning[section]) if state == UNDECIDED else float(state)
        demand.openness[section] = openness
        supply.seats[rules.course[section]] += openness * rules.seats[section]


@inlined
def row_cost(rules: Rules, prices: Prices, section: int) -> float:
    cost = 0.0
    for entry in range(rules.section_start[section], rules.section_start[section + 1]):
        cost += prices.row[rules.section_rows[entry]] * rules.section_amounts[entry]
    return cost


@part
def respond(
    rules: Rules, states: States, prices: Prices, demand: Demand, supply: Supply, temperature: float
) -> None:
    for course in range(len(prices.seat)):
        demand.slope[course] += demand.openness[course]
    for section, state in enumerate(states):
        if state == UNDECIDED:
            income, stiffness = _income(rules, prices, demand, supply, section, temperature)
            supply.give[section] = 1 / (temperature * stiffness)
            profit = income - row_cost(rules, prices, section)
            supply.aim[section] = prices.leaning[section] + supply.give[section] * profit
    for _ in range(ROW_PASSES):
        for row in range(len(prices.row)):
            _price_row(rules, states, prices, supply, row)
    for section, state in enumerate(states):
        if state == UNDECIDED:
            step = clipped(supply.aim[section] - prices.leaning[section], MOST_LEANING_STEP)
            prices.leaning[section] = clipped(prices.leaning[section] + step, MOST_LEANING)

    # A student who pays a share wants the course exactly as much as it is open.
    for course in range(len(prices.seat)):
        demand.wanted[course] -= demand.sharers[course] * demand.openness[course]
    set_openness(rules, states, prices, demand, supply)
    for course in range(len(prices.seat)):
        if states[course] != SHUT:
            demand.wanted[course] += demand.sharers[course] * demand.openness[course]
            demand.seat_rise[course] = _seat_rise(
                rules, prices, demand, supply, course, temperature
            )
            prices.seat[course] += demand.seat_rise[course]


@inlined
def _seat_rise(
    rules: Rules, prices: Prices, demand: Demand, supply: Supply, course: int, temperature: float
) -> float:
    price, wanted = prices.seat[course], demand.wanted[course]
    per_student = DAMPING * temperature / demand.slope[course]
    for_seats = price + per_student * (wanted - supply.seats[course])
    for_quorum = price + per_student * (wanted - rules.quorum[course] * demand.openness[course])
    aim = for_seats if for_seats > 0 else min(0.0, for_quorum)
    return clipped(aim - price, MOST_PRICE_STEP * temperature)


@inlined
def _income(
    rules: Rules, prices: Prices, demand: Demand, supply: Supply, section: int, temperature: float
) -> tuple[float, float]:
    """What the section takes in, and how many temperatures that falls by as its leaning rises."""
    course = rules.course[section]
    openness, sharers = demand.openness[section], 0.0
    if demand.slope[course] == 0:
        return 0.0, 1.0
    rise = _seat_rise(rules, prices, demand, supply, course, temperature)
    price = prices.seat[course] + rise
    seats = rules.seats[section] if price > 0 else 0.0
    income, spread = 0.0, max(openness * (1 - openness), 0.05)
    if section == course:
        sharers, spread = demand.sharers[course], openness * (1 - openness)
        seats = seats if price > 0 else rules.quorum[course]
        income = demand.shares[course] - sharers * rise
    through_price = (seats - sharers) ** 2 * spread / demand.slope[course] if price else 0.0
    return income + seats * price, 1 + sharers + through_price


@inlined
def _price_row(rules: Rules, states: States, prices: Prices, supply: Supply, row: int) -> None:
    entries = range(rules.row_start[row], rules.row_start[row + 1])
    excess, slope, keenest = -rules.most[row], 1e-200, 0.0
    for entry in entries:
        section, amount = rules.row_sections[entry], rules.row_amounts[entry]
        if states[section] == UNDECIDED:
            openness = near_logistic(supply.aim[section])
            excess += amount * openness
            slope += amount * amount * supply.give[section] * openness * (1 - openness)
            keenest = max(keenest, abs(amount) * supply.give[section])
        elif states[section] == OPEN:
            excess += amount
    rise = -prices.row[row]
    if keenest:
        rise = max(rise, clipped(excess / slope, MOST_LEANING_STEP / keenest))
    prices.row[row] += rise
    for entry in entries:
        section = rules.row_sections[entry]
        supply.aim[section] -= rise * rules.row_amounts[entry] * supply.give[section]
