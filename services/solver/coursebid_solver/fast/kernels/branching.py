"""Depth-first branch and bound on the options that the prices leave in doubt."""

from typing import NamedTuple

import numpy as np

from coursebid_solver.fast.kernels.basis import (
    RULED_OUT,
    UNSETTLED,
    restore,
    save,
)
from coursebid_solver.fast.kernels.certificate import NO_BOUND, certify_and_fix
from coursebid_solver.fast.kernels.jit import kernel
from coursebid_solver.fast.kernels.probing import choose, learn
from coursebid_solver.fast.kernels.rounding import rounded
from coursebid_solver.fast.kernels.simplex import optimise
from coursebid_solver.fast.kernels.workspace import (
    Workspace,
    decide,
    go_back,
    slot_for,
    undo,
)


class Orders(NamedTuple):
    to_beat: int
    pivots: int
    probes: int
    """Options to try out at each node before choosing one. With none, the search dives."""
    noise: float
    """The most that the noise in `Core.worth` adds up to."""


@kernel
def branch_and_bound(w: Workspace, orders: Orders) -> tuple[int, int, int]:
    """Returns the best points found above `to_beat` or -1, a bound, and the pivots made."""
    core, domain, basis, stack = w.core, w.domain, w.basis, w.stack
    to_beat, found, pivots = orders.to_beat, -1, 0
    depth = node = int(np.int64(0))  # Not a literal, for which numba would compile each part twice.
    undo(domain, len(basis.key), depth)
    restore(core, domain, basis, w.saved, depth, node)
    while True:
        goal = to_beat + 1 - orders.noise
        most = 50 * len(basis.spare) + 100
        objective, made = optimise(core, domain, basis, w.ray, w.scratch, goal, most, w.stop)
        pivots += made + 1
        if depth:
            side = int(stack.taken[depth - 1])
            fall = stack.objective[depth - 1] - max(objective, goal)
            learn(w.history, stack.option[depth - 1], side, fall, stack.level[depth - 1])
        elif objective >= goal:
            save(core, basis, w.saved, depth, node)
        points = rounded(core, domain, basis, w.scratch, to_beat, w.choice)
        if points > to_beat:
            found = to_beat = points
        bound = certify_and_fix(core, domain, basis, w.ray.pull, to_beat)
        bound = min(bound, stack.bound[depth - 1] if depth else NO_BOUND)
        if bound > to_beat and (pivots > orders.pivots or w.stop[0]):
            for level in range(depth):
                bound = max(bound, stack.bound[level]) if stack.taken[level] else bound
            return found, bound, pivots
        option = -1
        if bound > to_beat:
            node += 1
            stack.node[depth], stack.bound[depth], stack.objective[depth] = node, bound, objective
            stack.unsettled[depth] = domain.counts[UNSETTLED]
            stack.ruled_out[depth] = domain.counts[RULED_OUT]
            save(core, basis, w.saved, slot_for(w.saved, depth), node)
            option, made = choose(w, depth, orders.probes, goal)
            pivots += made
            if option < 0:
                points = rounded(core, domain, basis, w.scratch, to_beat, w.choice)
                found, to_beat = (points, points) if points > to_beat else (found, to_beat)
        if option >= 0:
            stack.option[depth], stack.taken[depth] = option, True
        else:
            while depth and not (stack.taken[depth - 1] and stack.bound[depth - 1] > to_beat):
                depth -= 1
            if not depth:
                return found, to_beat, pivots
            depth -= 1
            go_back(w, depth)
            stack.taken[depth] = False
        decide(core, domain, basis, stack.option[depth], stack.taken[depth])
        depth += 1
