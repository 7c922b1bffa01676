"""The state of a depth-first search on a core, and its moves down and back."""

from typing import NamedTuple

from coursebid_solver.fast.arrays import Flags, Floats, Ints
from coursebid_solver.fast.kernels.basis import (
    RULED_OUT,
    UNSETTLED,
    Basis,
    Core,
    Domain,
    Saved,
    choose_key,
    live_options,
    restore,
    rule_out,
)
from coursebid_solver.fast.kernels.jit import inlined, part
from coursebid_solver.fast.kernels.ratio_test import Ray
from coursebid_solver.fast.kernels.simplex import Scratch


class Stack(NamedTuple):
    """By depth. The option is taken first, then ruled out."""

    option: Ints
    taken: Flags
    node: Ints
    bound: Ints
    unsettled: Ints
    ruled_out: Ints
    objective: Floats
    level: Floats


class History(NamedTuple):
    """By side (out, in) and option: how far branching lowered the objective, and how often."""

    fall: Floats
    trials: Floats


class Workspace(NamedTuple):
    core: Core
    domain: Domain
    basis: Basis
    saved: Saved
    ray: Ray
    scratch: Scratch
    stack: Stack
    history: History
    choice: Ints
    """By group, the best choice found."""
    stop: Flags


@inlined
def slot_for(saved: Saved, depth: int) -> int:
    """Slot 0 keeps the root's basis for the next search."""
    return 1 + depth % (len(saved.node) - 1)


@inlined
def undo(domain: Domain, unsettled: int, ruled_out: int) -> None:
    for group in domain.trail[ruled_out : domain.counts[RULED_OUT]]:
        domain.live[group] += 1
    domain.counts[UNSETTLED], domain.counts[RULED_OUT] = unsettled, ruled_out


@inlined
def go_back(w: Workspace, depth: int) -> None:
    undo(w.domain, w.stack.unsettled[depth], w.stack.ruled_out[depth])
    restore(w.core, w.domain, w.basis, w.saved, slot_for(w.saved, depth), w.stack.node[depth])


@part
def decide(core: Core, domain: Domain, basis: Basis, option: int, taken: bool) -> None:
    options = live_options(core, domain, core.group[option])
    for slot in range(len(options) - 1, -1, -1):
        if (options[slot] == option) != taken:
            rule_out(core, domain, options[slot])
    choose_key(core, domain, basis, core.group[option])
