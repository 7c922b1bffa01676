"""ChooseBranch on a core: by past falls of the objective, with trials where there are none."""

import numpy as np

from coursebid_solver.fast.kernels.basis import (
    UNSETTLED,
    is_live,
)
from coursebid_solver.fast.kernels.jit import inlined
from coursebid_solver.fast.kernels.simplex import optimise
from coursebid_solver.fast.kernels.workspace import History, Workspace, decide, go_back

WHOLE = 1e-6
PROBE_PIVOTS = 12


@inlined
def learn(history: History, option: int, side: int, fall: float, level: float) -> None:
    """The last column sums up all the options."""
    for column in (option, history.fall.shape[1] - 1):
        history.fall[side, column] += max(0.0, fall) / max(0.05, abs(side - level))
        history.trials[side, column] += 1


@inlined
def choose(w: Workspace, depth: int, probes: int, goal: float) -> tuple[int, int]:
    """The option to branch on, or -1 if every group is down to one, and the pivots made."""
    core, domain, basis = w.core, w.domain, w.basis
    options, levels, count = w.scratch.doubtful, w.scratch.doubt_levels, 0
    for position, column in enumerate(basis.columns):
        if column < len(core.points) and domain.live[core.group[column]] > 1:
            group = core.group[column]
            option, level = column, basis.levels[position]
            if w.scratch.key_level[group] > level:
                option, level = np.int64(basis.key[group]), w.scratch.key_level[group]
            if WHOLE < level < 1 - WHOLE and is_live(core, domain, option):
                options[count], levels[count] = option, level
                count += 1

    choice, best, pivots, diving = -1, -1.0, 0, probes == 0
    for place in range(count):
        option, level = options[place], levels[place]
        if probes and not (w.history.trials[0, option] and w.history.trials[1, option]):
            probes -= 1
            for side in range(2):
                decide(core, domain, basis, option, side == 1)
                objective, made = optimise(
                    core, domain, basis, w.ray, w.scratch, goal, int(np.int64(PROBE_PIVOTS)), w.stop
                )
                pivots += made + 1
                learn(
                    w.history, option, side, w.stack.objective[depth] - max(objective, goal), level
                )
                go_back(w, depth)
        score = level if diving else _score(w.history, option, level)
        if score > best:
            choice, best, w.stack.level[depth] = option, score, level
    if choice < 0:
        for group in domain.groups[: domain.counts[UNSETTLED]]:
            if domain.live[group] > 1:
                key = basis.key[group]
                choice = key if is_live(core, domain, key) else domain.slots[core.first[group]]
                w.stack.level[depth] = 0.5
    return choice, pivots


@inlined
def _score(history: History, option: int, level: float) -> float:
    score = 1.0
    for side in range(2):
        column = option if history.trials[side, option] else history.fall.shape[1] - 1
        fall = history.fall[side, column] / max(1.0, history.trials[side, column])
        score *= fall * abs(side - level) + 1e-4
    return score
