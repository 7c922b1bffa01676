"""Solutions as the compiled search holds them."""

from typing import NamedTuple

import numpy as np

from coursebid_solver.allocation import Allocation
from coursebid_solver.fast.arrays import OPEN, SHUT, Ints, States
from coursebid_solver.fast.market import Market
from coursebid_solver.problem import Problem, Solution


class Choice(NamedTuple):
    """A valid solution, with its points in the market's units."""

    points: int
    winners: Ints
    states: States


def to_solution(problem: Problem, market: Market, choice: Choice) -> Solution:
    blocks = enumerate(problem.catalogue.blocks)
    running = [block for block, tied in blocks if choice.states[tied[0]] == OPEN]
    return Solution(choice.points * market.unit, choice.winners.tolist(), running)


def to_choice(problem: Problem, market: Market, solution: Solution) -> Choice:
    allocation, catalogue = Allocation.of(problem, solution), problem.catalogue
    states = np.full(len(market.states), SHUT, np.int8)
    for course in allocation.offered():
        states[catalogue.sections[course][: 1 + allocation.further_sections(course)]] = OPEN
    return Choice(solution.points // market.unit, np.array(solution.winners, np.int64), states)
