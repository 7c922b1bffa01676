"""The dual simplex method on a core. It only proposes prices: `certificate` proves the bound."""

from typing import NamedTuple

import numpy as np

from coursebid_solver.fast.arrays import Flags, Floats, Ints
from coursebid_solver.fast.kernels.basis import (
    Basis,
    Core,
    Domain,
    choose_key,
    is_live,
    set_column,
    set_key,
)
from coursebid_solver.fast.kernels.jit import inlined, part
from coursebid_solver.fast.kernels.ratio_test import Ray, follow_ray

TOLERANCE = 1e-7


class Scratch(NamedTuple):
    norms: Floats
    """By position."""
    entering: Floats
    """By position."""
    key_level: Floats
    """By group, for the groups that have basic options."""
    picks: Ints
    """By group."""
    doubtful: Ints
    doubt_levels: Floats


@part
def optimise(
    core: Core, domain: Domain, basis: Basis, ray: Ray, scratch: Scratch,
    goal: float, most_pivots: int, stop: Flags,
) -> tuple[float, int]:  # fmt: skip
    """Pivots until the levels are feasible or the objective is below `goal`.

    Returns the objective and the pivots made.
    """
    pivots = 0
    while True:
        objective = float(basis.key_points[0])
        for row in range(len(basis.prices)):
            objective += basis.prices[row] * basis.spare[row]
        _set_levels(core, basis, scratch)
        position = _leaving(core, domain, basis, scratch)
        if position < 0 or objective < goal or pivots >= most_pivots or stop[0]:
            return objective, pivots
        pivots += 1
        level = basis.levels[position]
        for row in range(len(basis.prices)):
            ray.direction[row] = basis.inverse[row, position] * (1 if level < 0 else -1)
        column = follow_ray(core, domain, basis, ray, abs(level), objective - goal + 1)
        if column < 0:
            return -np.inf, pivots
        left = basis.columns[position]
        _pivot(core, basis, scratch.entering, position, column)
        if left < len(core.points) and not is_live(core, domain, basis.key[core.group[left]]):
            choose_key(core, domain, basis, core.group[left])


@inlined
def _set_levels(core: Core, basis: Basis, scratch: Scratch) -> None:
    size = len(basis.levels)
    for position in range(size):
        basis.levels[position] = scratch.norms[position] = 0.0
    for row in range(size):
        spare, line = basis.spare[row], basis.inverse[row]
        for position in range(size):
            basis.levels[position] += spare * line[position]
            scratch.norms[position] += line[position] * line[position]
    for column in basis.columns:
        if column < len(core.points):
            scratch.key_level[core.group[column]] = 1.0
    for position, column in enumerate(basis.columns):
        if column < len(core.points):
            scratch.key_level[core.group[column]] -= basis.levels[position]


@inlined
def _leaving(core: Core, domain: Domain, basis: Basis, scratch: Scratch) -> int:
    """The position most out of range by steepest edge, or -1. A key first swaps into it."""
    choice, steepest, is_key = -1, 0.0, False
    for position, column in enumerate(basis.columns):
        excess, key_excess = -basis.levels[position], 0.0
        if column < len(core.points):
            group = core.group[column]
            excess = excess if is_live(core, domain, column) else abs(excess)
            key_excess = -scratch.key_level[group]
            key_excess = key_excess if is_live(core, domain, basis.key[group]) else abs(key_excess)
        worst = max(excess, key_excess)
        if worst > TOLERANCE and worst * worst > steepest * scratch.norms[position]:
            choice, steepest = position, worst * worst / scratch.norms[position]
            is_key = key_excess > excess
    if is_key:
        _swap_with_key(core, basis, scratch, choice)
    return choice


@inlined
def _swap_with_key(core: Core, basis: Basis, scratch: Scratch, position: int) -> None:
    option = basis.columns[position]
    group = core.group[option]
    for row in range(len(basis.columns)):
        basis.inverse[row, position] *= -1
    for other, column in enumerate(basis.columns):
        if other != position and column < len(core.points) and core.group[column] == group:
            for row in range(len(basis.columns)):
                basis.inverse[row, position] -= basis.inverse[row, other]
    set_column(core, basis, position, basis.key[group])
    set_key(core, basis, option)
    level = basis.levels[position]
    basis.levels[position], scratch.key_level[group] = scratch.key_level[group], level


@inlined
def _pivot(core: Core, basis: Basis, entering: Floats, position: int, column: int) -> None:
    size = len(entering)
    if column < len(core.points):
        for place in range(size):
            entering[place] = 0.0
        for option, sign in ((column, 1.0), (np.int64(basis.key[core.group[column]]), -1.0)):
            for entry in range(core.start[option], core.start[option + 1]):
                amount, line = sign * core.amounts[entry], basis.inverse[core.rows[entry]]
                for place in range(size):
                    entering[place] += amount * line[place]
    else:
        basis.prices[column - len(core.points)] = 0.0
        for place in range(size):
            entering[place] = basis.inverse[column - len(core.points), place]
    for row in range(size):
        line = basis.inverse[row]
        factor = line[position] / entering[position]
        if abs(factor) > 1e-13:
            for place in range(size):
                line[place] -= factor * entering[place]
        line[position] = factor if abs(factor) > 1e-13 else 0.0
    set_column(core, basis, position, column)
