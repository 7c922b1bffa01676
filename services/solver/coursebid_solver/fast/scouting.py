"""Looks for better offerings beside the search proper, which then only has to prove them."""

import numpy as np

from coursebid_solver.fast.arrays import OPEN, SHUT, UNDECIDED
from coursebid_solver.fast.choices import Choice
from coursebid_solver.fast.nodes import Node, Report, Visit, consistent, dive, explore
from coursebid_solver.fast.relaxation import Relaxation

NEIGHBOURHOOD = 20
NODES_PER_NEIGHBOURHOOD = 30
NODES_BEFORE_SCOUTING = 40
MANY_SECTIONS = 120
MOST_RETREATS = 30


class Scout:
    """A small depth-first search, a node at a time."""

    def __init__(self, visit: Visit, stack: list[Node], nodes: int) -> None:
        self.visit, self.stack, self.nodes_left = visit, stack, nodes
        self.busy = False


class Scouts:
    """One dives from the root. Then they reopen a few sections of the best offering at a time."""

    def __init__(self, relaxation: Relaxation, root: Node) -> None:
        self.relaxation, self.root = relaxation, root
        self._undecided = np.flatnonzero(root.states == UNDECIDED)
        self._random = np.random.Generator(np.random.PCG64(0))
        first = [root] if len(self._undecided) else []
        self._scouts = [Scout(dive, first, len(root.states) + 2), Scout(explore, [], 0)]
        self._given_up: list[int] = []
        self._retreats = 0
        self._tree_nodes = self._tree_work = self._work = self._work_at_best = 0

    def next(self, best: Choice | None) -> tuple[Scout, Visit, Node] | None:
        for scout in self._scouts:
            scout.stack = [node for node in scout.stack if not best or node.bound > best.points]
            diving = scout.visit is dive and scout.stack
            if scout.busy or not (diving or self._is_due()):
                continue
            if not scout.stack or not scout.nodes_left:
                scout.visit, scout.stack = explore, self._neighbourhood(best)
                scout.nodes_left = NODES_PER_NEIGHBOURHOOD if best else 4 * len(self._undecided)
            if scout.stack:
                scout.busy, scout.nodes_left = True, scout.nodes_left - 1
                return scout, scout.visit, scout.stack.pop()
        return None

    def hear(self, scout: Scout | None, node: Node, report: Report, to_beat: int) -> None:
        """Takes every report, since the tree's work decides how much the scouts may do."""
        if scout:
            scout.busy = False
            scout.stack.extend(node for node in report.children if not node.effort)
            self._work += report.work
            if scout.visit is dive and not (scout.stack or report.choice) and to_beat < 0:
                scout.stack, scout.nodes_left = self._retreat(node), len(node.states) + 2
        else:
            self._tree_nodes += 1
            self._tree_work += report.work
        if report.choice and report.choice.points > to_beat:
            self._work_at_best = self._work

    def _retreat(self, node: Node) -> list[Node]:
        """After a dive that seated nobody, gives up its courses that are nearest to no quorum."""
        quorum = self.relaxation.market.rules.quorum
        free = self._undecided[self._undecided < len(quorum)]
        opened = free[(node.states[free] == OPEN) & (quorum[free] > 0)]
        self._retreats += 1
        if not len(opened) or self._retreats > MOST_RETREATS:
            return []
        margin = self.relaxation.quorums.surplus(node.states != OPEN)[opened] / quorum[opened]
        self._given_up += opened[np.argsort(margin, kind="stable")[: self._retreats]].tolist()
        states = np.where(node.states == OPEN, OPEN, self.root.states).astype(np.int8)
        states[opened[margin < 0]] = UNDECIDED
        states[len(quorum) :] = self.root.states[len(quorum) :]
        states[self._given_up] = SHUT
        if not consistent(self.relaxation, states):
            states = self.root.states.copy()
            states[self._given_up] = SHUT
        return [self.root._replace(states=states)] if consistent(self.relaxation, states) else []

    def _is_due(self) -> bool:
        """Scouts get more time where the tree is too wide to finish, and less as they fail."""
        share = 2.0 if len(self._undecided) > MANY_SECTIONS else 0.3
        in_vain = (self._work - self._work_at_best) / (self._work_at_best + self._tree_work / 8 + 1)
        spent = self._work * (1 + in_vain)
        return self._tree_nodes >= NODES_BEFORE_SCOUTING and spent < share * self._tree_work

    def _neighbourhood(self, best: Choice | None) -> list[Node]:
        """Sections are likelier to be reopened where the root's prices disagree with `best`."""
        root, undecided = self.root, self._undecided
        if best is None:
            leaning = root.prices.leaning + self._random.random(len(root.states)) - 0.5
            return [root._replace(prices=root.prices._replace(leaning=leaning))]
        if len(undecided) <= NEIGHBOURHOOD:
            return []
        against = root.prices.leaning * np.where(best.states == OPEN, -1, 1)
        draws = against[undecided].clip(-4, 1) + 6 * self._random.random(len(undecided))
        ranked = undecided[np.argsort(-draws, kind="stable")]
        states = np.where(root.states == UNDECIDED, best.states, root.states)
        for side in (best.states[ranked] == OPEN, best.states[ranked] != OPEN):
            states[ranked[side][: NEIGHBOURHOOD // 2]] = UNDECIDED
        return [root._replace(states=states)] if consistent(self.relaxation, states) else []


def completed(scouts: Scouts, earlier: Choice) -> Choice:
    """Keeps the earlier offering, opens what else fits and seats it afresh, if that is better."""
    relaxation, root = scouts.relaxation, scouts.root
    states = root.states.copy()
    states[(states == UNDECIDED) & (earlier.states == OPEN)] = OPEN
    nodes = [root._replace(states=states)] if consistent(relaxation, states) else []
    while nodes and not relaxation.stop[0]:
        nodes, choice, _ = dive(relaxation, nodes[0], earlier.points)
        if choice:
            return choice
    return earlier
