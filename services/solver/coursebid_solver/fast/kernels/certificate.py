"""Proves a bound on a core from any prices, however they were found.

For prices λ ≥ 0 and any choice that keeps the rows,

    points ≤ Σ keys' points + λ·spare + Σ groups max over live options (net - the key's net),

where net is an option's points less its cost at λ. The first sum is an exact integer and the rest
is small, so even with points near 10¹² the rounding, which is all counted upward, stays under one.
"""

from math import floor

import numpy as np

from coursebid_solver.fast.arrays import ROUNDING, Floats
from coursebid_solver.fast.kernels.basis import (
    UNSETTLED,
    Basis,
    Core,
    Domain,
    choose_key,
    is_live,
    live_options,
    rule_out,
)
from coursebid_solver.fast.kernels.jit import inlined, part

NO_BOUND = 2**62


@part
def certify_and_fix(core: Core, domain: Domain, basis: Basis, leads: Floats, to_beat: int) -> int:
    """Returns the bound. If that exceeds `to_beat`, rules out the options that cannot."""
    excess = size = 0.0
    for row, spare in enumerate(basis.spare):
        excess += max(0.0, basis.prices[row]) * spare
        size += abs(basis.prices[row] * spare)
    for group in domain.groups[: domain.counts[UNSETTLED]]:
        lead = _set_leads(core, domain, basis, leads, group)
        excess += lead
        size += abs(lead)
    excess += ROUNDING * (len(basis.spare) + len(basis.key) + 8) * size
    if not size < 1e100:
        return NO_BOUND
    bound = _whole(basis, excess)
    if bound > to_beat:
        _fix(core, domain, basis, leads, excess, to_beat)
    return bound


@inlined
def _whole(basis: Basis, excess: float) -> int:
    if excess >= NO_BOUND:
        return NO_BOUND
    return int(basis.key_points[0] + floor(max(excess, -NO_BOUND)))


@inlined
def _set_leads(core: Core, domain: Domain, basis: Basis, leads: Floats, group: int) -> float:
    """Each live option's net less the key's, rounded up. Returns the greatest."""
    key, greatest = basis.key[group], -np.inf
    key_cost, key_error = _cost_and_error(core, basis, key)
    for option in live_options(core, domain, group):
        lead = 0.0
        if option != key:
            cost, error = _cost_and_error(core, basis, option)
            points = float(core.points[option] - core.points[key])
            lead = points + key_cost - cost + (error + key_error + 2 * ROUNDING * abs(points))
        leads[option] = lead
        greatest = max(greatest, lead)
    return greatest


@inlined
def _cost_and_error(core: Core, basis: Basis, option: int) -> tuple[float, float]:
    cost = size = 0.0
    for entry in range(core.start[option], core.start[option + 1]):
        term = max(0.0, basis.prices[core.rows[entry]]) * core.amounts[entry]
        cost += term
        size += abs(term)
    return cost, ROUNDING * (core.start[option + 1] - core.start[option] + 3) * size


@inlined
def _fix(
    core: Core, domain: Domain, basis: Basis, leads: Floats, excess: float, to_beat: int
) -> None:
    """Forcing an option lowers the bound by what it trails its group's leader by."""
    for group in domain.groups[: domain.counts[UNSETTLED]]:
        options = live_options(core, domain, group)
        greatest = -np.inf
        for option in options:
            greatest = max(greatest, leads[option])
        for slot in range(len(options) - 1, -1, -1):
            trails = (greatest - leads[options[slot]]) * (1 - 4 * ROUNDING)
            if _whole(basis, excess - trails) <= to_beat:
                rule_out(core, domain, options[slot])
    for place in range(domain.counts[UNSETTLED] - 1, -1, -1):
        group = domain.groups[place]
        if not is_live(core, domain, basis.key[group]):
            choose_key(core, domain, basis, group)
        if domain.live[group] == 1 and not basis.basic_count[group]:
            domain.counts[UNSETTLED] -= 1
            last = domain.counts[UNSETTLED]
            domain.groups[place], domain.groups[last] = domain.groups[last], group
