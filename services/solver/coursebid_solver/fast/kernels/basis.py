"""The simplex basis of a core.

Each group has a *key* option, which takes whatever the group's basic options leave of 1. So the
basis has one column for each row, however many groups there are. Column `options + r` is the slack
of row r.
"""

from typing import NamedTuple

import numpy as np

from coursebid_solver.fast.arrays import Floats, Ints, Places
from coursebid_solver.fast.kernels.jit import inlined, part, pasted


class Core(NamedTuple):
    """Choose one option of each group, for the most points, so that no row exceeds `most`."""

    first: Places
    group: Places
    points: Ints
    worth: Floats
    """The points, less the group's greatest and with a little noise, against stalling on ties."""
    start: Places
    rows: Places
    amounts: Floats
    most: Floats


class Domain(NamedTuple):
    """The options still live. Whatever is ruled out moves past a count, so undoing is cheap."""

    slots: Places
    """A group's first `live` slots hold its live options."""
    slot_of: Places
    live: Places
    groups: Places
    """The first `counts[UNSETTLED]` groups may still change."""
    trail: Places
    """The group of each option ruled out, `counts[RULED_OUT]` in all."""
    counts: Ints


UNSETTLED, RULED_OUT = 0, 1


class Basis(NamedTuple):
    key: Places
    key_points: Ints
    """One number: the sum of the keys' points."""
    spare: Floats
    """By row, what the keys leave. It is exact."""
    columns: Ints
    position: Ints
    """By column, its place in `columns`, or -1."""
    basic_count: Ints
    """By group."""
    inverse: Floats
    """Indexed by row, then by position."""
    prices: Floats
    levels: Floats
    """By position."""


class Saved(NamedTuple):
    """Bases to go back to, each marked with the node that it belongs to."""

    node: Ints
    columns: Ints
    keys: Ints
    inverse: Floats
    prices: Floats


@inlined
def is_live(core: Core, domain: Domain, option: int) -> bool:
    group = core.group[option]
    return bool(domain.slot_of[option] < core.first[group] + domain.live[group])


@pasted
def live_options(core: Core, domain: Domain, group: int) -> Places:
    return domain.slots[core.first[group] : core.first[group] + domain.live[group]]


@inlined
def rule_out(core: Core, domain: Domain, option: int) -> None:
    group = core.group[option]
    domain.live[group] -= 1
    slot, last = domain.slot_of[option], core.first[group] + domain.live[group]
    other = domain.slots[last]
    domain.slots[slot], domain.slots[last] = other, option
    domain.slot_of[other], domain.slot_of[option] = slot, last
    domain.trail[domain.counts[RULED_OUT]] = group
    domain.counts[RULED_OUT] += 1


@inlined
def cost(core: Core, prices: Floats, option: int) -> float:
    total = 0.0
    for entry in range(core.start[option], core.start[option + 1]):
        total += prices[core.rows[entry]] * core.amounts[entry]
    return total


@inlined
def add_column(core: Core, option: int, factor: float, by_row: Floats) -> None:
    for entry in range(core.start[option], core.start[option + 1]):
        by_row[core.rows[entry]] += factor * core.amounts[entry]


@inlined
def set_key(core: Core, basis: Basis, option: int) -> None:
    old = basis.key[core.group[option]]
    if old != option:
        add_column(core, old, 1.0, basis.spare)
        add_column(core, option, -1.0, basis.spare)
        basis.key_points[0] += core.points[option] - core.points[old]
        basis.key[core.group[option]] = option


@inlined
def set_column(core: Core, basis: Basis, position: int, column: int) -> None:
    old = basis.columns[position]
    if basis.position[old] == position:
        basis.position[old] = -1
    if old < len(core.points):
        basis.basic_count[core.group[old]] -= 1
    basis.columns[position], basis.position[column] = column, position
    if column < len(core.points):
        basis.basic_count[core.group[column]] += 1


@inlined
def choose_key(core: Core, domain: Domain, basis: Basis, group: int) -> None:
    """Gives a group with no basic option its best live one, which keeps the basis dual feasible."""
    if not basis.basic_count[group]:
        choice, best = basis.key[group], -np.inf
        for option in live_options(core, domain, group):
            net = core.worth[option] - cost(core, basis.prices, option)
            if net > best:
                choice, best = option, net
        set_key(core, basis, choice)


@part
def save(core: Core, basis: Basis, saved: Saved, slot: int, node: int) -> None:
    saved.node[slot] = node
    for row, column in enumerate(basis.columns):
        saved.columns[slot, row] = column
        saved.keys[slot, row] = basis.key[core.group[column]] if column < len(core.points) else -1
        saved.prices[slot, row] = basis.prices[row]
        for position in range(len(basis.columns)):
            saved.inverse[slot, row, position] = basis.inverse[row, position]


@part
def restore(core: Core, domain: Domain, basis: Basis, saved: Saved, slot: int, node: int) -> None:
    """Falls back on the basis of slacks where the slot has since been used for another node."""
    kept = saved.node[slot] == node
    for row in range(len(basis.columns)):
        set_column(core, basis, row, saved.columns[slot, row] if kept else len(core.points) + row)
        basis.prices[row] = saved.prices[slot, row] if kept else 0.0
        if kept and saved.keys[slot, row] >= 0:
            set_key(core, basis, saved.keys[slot, row])
        for position in range(len(basis.columns)):
            unit = 1.0 if row == position else 0.0
            basis.inverse[row, position] = saved.inverse[slot, row, position] if kept else unit
    for group in domain.groups[: domain.counts[UNSETTLED]]:
        choose_key(core, domain, basis, group)
