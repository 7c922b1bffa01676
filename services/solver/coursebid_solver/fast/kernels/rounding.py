"""Reads a solution off a basis, and checks it in exact arithmetic."""

from coursebid_solver.fast.arrays import Ints
from coursebid_solver.fast.kernels.basis import (
    UNSETTLED,
    Basis,
    Core,
    Domain,
    add_column,
    is_live,
)
from coursebid_solver.fast.kernels.jit import part
from coursebid_solver.fast.kernels.simplex import Scratch


@part
def rounded(
    core: Core, domain: Domain, basis: Basis, scratch: Scratch, to_beat: int, choice: Ints
) -> int:
    """Takes the keys, except where a live basic option is over a half or the group's only one.

    If that keeps every row and beats `to_beat`, stores it and returns its points. Else returns -1.
    """
    spare, points = scratch.entering, basis.key_points[0]
    picks = scratch.picks
    for row in range(len(spare)):
        spare[row] = basis.spare[row]
    for group in domain.groups[: domain.counts[UNSETTLED]]:
        only = domain.live[group] == 1
        picks[group] = domain.slots[core.first[group]] if only else basis.key[group]
    for position, column in enumerate(basis.columns):
        is_most = column < len(core.points) and basis.levels[position] > 0.5
        if is_most and is_live(core, domain, column):
            picks[core.group[column]] = column
    for group in domain.groups[: domain.counts[UNSETTLED]]:
        if picks[group] != basis.key[group]:
            add_column(core, basis.key[group], 1.0, spare)
            add_column(core, picks[group], -1.0, spare)
            points += core.points[picks[group]] - core.points[basis.key[group]]
    for left in spare:
        if left < 0:
            return -1
    if points <= to_beat:
        return -1
    for group, key in enumerate(basis.key):
        choice[group] = key
    for group in domain.groups[: domain.counts[UNSETTLED]]:
        choice[group] = picks[group]
    return int(points)
