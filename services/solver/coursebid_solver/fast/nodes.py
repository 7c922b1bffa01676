"""What is done at one node of the search over offerings.

Each function depends on its arguments alone, so threads may run them in any order.
"""

from collections.abc import Callable
from math import floor
from typing import NamedTuple

import numpy as np

from coursebid_solver.fast.arrays import OPEN, SHUT, UNDECIDED, States
from coursebid_solver.fast.choices import Choice
from coursebid_solver.fast.kernels.cooling import Schedule
from coursebid_solver.fast.kernels.demand import Prices
from coursebid_solver.fast.kernels.propagation import propagate
from coursebid_solver.fast.listing import Listing
from coursebid_solver.fast.relaxation import Relaxation, Relaxed
from coursebid_solver.fast.seating import seat

# Temperatures are in multiples of the market's scale.
ROOT_TEMPERATURE = 0.35
NODE_TEMPERATURE = 0.07
LEAF_TEMPERATURE = 0.05
NARROW_GAP = 0.25
"""Below this, in scales, so few packages matter that it pays to branch on them at once."""
FEW_PACKAGES = 400
LEVELS_BETWEEN_TRIES = 4
MOST_EFFORT = 12
NEARLY_CERTAIN = 0.98


class Node(NamedTuple):
    bound: int
    states: States
    prices: Prices
    pool: Listing | None = None
    depth: int = 0
    effort: int = 0
    """How often its seating has run out of steps."""
    next_try: int = 0
    """The depth from which a remainder with undecided sections may be tried again."""


class Report(NamedTuple):
    children: list[Node]
    """They hold every solution of the node that beats both `choice` and the points to beat."""
    choice: Choice | None = None
    work: int = 0


Visit = Callable[[Relaxation, Node, int], Report]


def consistent(relaxation: Relaxation, states: States) -> bool:
    """Settles in place what the rows force, and shuts the courses that must miss their quorum."""
    rules, quorums = relaxation.market.rules, relaxation.quorums
    courses = states[: len(rules.quorum)]
    while propagate(rules, states, np.empty(len(rules.most), np.bool_)):
        if not quorums.at_risk:
            return True
        short = quorums.surplus(courses == SHUT) < 0
        if (courses[short] == OPEN).any():
            return False
        if (courses[short] == SHUT).all():
            return True
        courses[short] = SHUT
    return False


def price_root(relaxation: Relaxation, node: Node, to_beat: int) -> Report:
    """Cools from the highest bids' scale, since a price moves only some temperatures a sweep."""
    market = relaxation.market
    if len(relaxation.menu.points) < FEW_PACKAGES and not len(relaxation.searched):
        tried = seat(relaxation, node.states, node.prices, to_beat, node.bound, 0)
        if tried.bound <= (tried.choice.points if tried.choice else to_beat):
            return Report([], tried.choice, tried.work)
    temperature = max(ROOT_TEMPERATURE * market.scale, market.top_scale / 10)
    sweeps, reached = 0, temperature
    while reached > NODE_TEMPERATURE * market.scale:
        sweeps, reached = sweeps + 1, reached * 0.92
    schedule = Schedule(temperature, 0.92, sweeps, sweeps)
    relaxed = relaxation.relax(node.states, node.prices, None, schedule, to_beat + 1.0)
    root = node._replace(
        bound=_whole(node, relaxed.bound), prices=relaxed.prices, pool=relaxed.pool
    )
    return Report([root], None, relaxed.work)


def explore(relaxation: Relaxation, node: Node, to_beat: int) -> Report:
    """Bounds the node, then seats it or branches on a section. The likelier child comes last."""
    market = relaxation.market
    if node.effort:
        return _seated(relaxation, node, to_beat, 0)
    if UNDECIDED in node.states:
        schedule = Schedule(NODE_TEMPERATURE * market.scale, 0.92, 8, 60)
    else:
        schedule = Schedule(LEAF_TEMPERATURE * market.scale, 0.88, 20, 20)
    relaxed = relaxation.relax(node.states, node.prices, node.pool, schedule, to_beat + 1.0)
    bound = _whole(node, relaxed.bound)
    if bound <= to_beat:
        return Report([], None, relaxed.work)

    states = node.states.copy()
    decided = (states == UNDECIDED) & (relaxed.bound - np.abs(relaxed.profits) < to_beat + 1)
    states[decided] = relaxed.profits[decided] > 0
    if decided.any() and not consistent(relaxation, states):
        return Report([], None, relaxed.work)
    node = node._replace(bound=bound, states=states, prices=relaxed.prices, pool=relaxed.pool)
    if UNDECIDED not in states:
        if relaxed.openness[decided].round().tolist() != states[decided].tolist():
            return Report([node], None, relaxed.work)
        return _seated(relaxation, node, to_beat, relaxed.work)

    choice, work = None, relaxed.work
    if bound - to_beat <= max(1, NARROW_GAP * market.scale) and node.depth >= node.next_try:
        choice, bound, spent = seat(relaxation, states, node.prices, to_beat, bound, 0)
        node = node._replace(bound=bound, next_try=node.depth + LEVELS_BETWEEN_TRIES)
        work += spent
    return Report(_branches(relaxation, node, relaxed), choice, work)


def dive(relaxation: Relaxation, node: Node, to_beat: int) -> Report:
    """One step toward a good offering: opens the sections that the prices are surest of."""
    market = relaxation.market
    if UNDECIDED not in node.states:
        return explore(relaxation, node, to_beat)._replace(children=[])
    schedule = Schedule(NODE_TEMPERATURE * market.scale, 0.93, 8, 8)
    relaxed = relaxation.relax(node.states, node.prices, node.pool, schedule, to_beat + 1.0)
    states = node.states
    undecided = np.flatnonzero(states == UNDECIDED)
    ranked = undecided[np.argsort(-relaxed.openness[undecided], kind="stable")]
    sure = int((relaxed.openness[ranked] > NEARLY_CERTAIN).sum())
    hopeless = relaxed.openness[ranked[0]] < 1 - NEARLY_CERTAIN
    for section in ranked if hopeless else ranked[: max(1, sure, len(ranked) // 8)]:
        if states[section] == UNDECIDED:
            state = OPEN if relaxed.openness[section] > 0.2 else SHUT
            tries = (_decided(relaxation, states, section, way) for way in (state, OPEN - state))
            if (found := next((one for one in tries if one is not None), None)) is None:
                return Report([], None, relaxed.work)
            states = found
    child = Node(_whole(node, relaxed.bound), states, relaxed.prices, relaxed.pool, node.depth + 1)
    return Report([child], None, relaxed.work)


def _whole(node: Node, bound: float) -> int:
    return floor(max(-1.0, bound)) if bound < node.bound else node.bound


def _seated(relaxation: Relaxation, node: Node, to_beat: int, work: int) -> Report:
    choice, bound, spent = seat(
        relaxation, node.states, node.prices, to_beat, node.bound, node.effort
    )
    again = node._replace(bound=bound, effort=min(MOST_EFFORT, node.effort + 1))
    return Report([again], choice, work + spent)


def _branches(relaxation: Relaxation, node: Node, relaxed: Relaxed) -> list[Node]:
    """ChooseBranch: the section with the most seats in doubt."""
    doubt = relaxed.openness * (1 - relaxed.openness) * (relaxation.market.rules.seats + 1)
    section = int(np.where(node.states == UNDECIDED, doubt, -1).argmax())
    profit = float(relaxed.profits[section])
    children = []
    for state in (SHUT, OPEN) if relaxed.openness[section] > 0.5 else (OPEN, SHUT):
        if (states := _decided(relaxation, node.states, section, state)) is not None:
            bound = _whole(node, relaxed.bound - max(0.0, -profit if state == OPEN else profit))
            children.append(node._replace(bound=bound, states=states, depth=node.depth + 1))
    return children


def _decided(relaxation: Relaxation, states: States, section: int, state: int) -> States | None:
    states = states.copy()
    states[section] = state
    return states if consistent(relaxation, states) else None
