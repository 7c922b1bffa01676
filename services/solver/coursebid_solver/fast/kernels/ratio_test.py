"""Moves the prices along a ray for as long as the bound falls: a long-step ratio test."""

from typing import NamedTuple

from coursebid_solver.fast.arrays import Floats, Ints
from coursebid_solver.fast.kernels.basis import (
    UNSETTLED,
    Basis,
    Core,
    Domain,
    cost,
    live_options,
    set_key,
)
from coursebid_solver.fast.kernels.jit import inlined, part

LEAST_PIVOT = 1e-7
# Added to each distance's numerator, so that among near ties the firmer pivot comes first.
NUDGE = 1e-11


class Ray(NamedTuple):
    direction: Floats
    """By row."""
    pull: Floats
    """By option, how fast its cost rises along the ray."""
    column: Ints
    """By breakpoint, as are the next two: the column that overtakes its group's key there."""
    distance: Floats
    rate: Floats


@part
def follow_ray(
    core: Core, domain: Domain, basis: Basis, ray: Ray, fall: float, needed: float
) -> int:
    """Returns the column that enters, or -1 if the bound falls without end.

    The bound starts to fall at the rate `fall`. In an endless fall it drops by over `needed`.
    """
    count = 0
    for row, direction in enumerate(ray.direction):
        slack = len(core.points) + row
        if direction < -LEAST_PIVOT and basis.position[slack] < 0:
            ray.column[count], ray.rate[count] = slack, -direction
            ray.distance[count] = (max(0.0, basis.prices[row]) + NUDGE) / -direction
            count += 1
    for group in domain.groups[: domain.counts[UNSETTLED]]:
        ray.pull[basis.key[group]] = cost(core, ray.direction, basis.key[group])
        for option in live_options(core, domain, group):
            ray.pull[option] = cost(core, ray.direction, option)
        count += _add_breakpoint(core, domain, basis, ray, group, count)

    column, distance = -1, 0.0
    while count:
        nearest = 0
        for place in range(count):
            if ray.distance[place] < ray.distance[nearest]:
                nearest = place
        column, distance = ray.column[nearest], ray.distance[nearest] - NUDGE / ray.rate[nearest]
        fall -= ray.rate[nearest]
        if (
            fall < LEAST_PIVOT
            or column >= len(core.points)
            or basis.basic_count[core.group[column]]
        ):
            break
        set_key(core, basis, column)
        count -= 1
        ray.column[nearest], ray.rate[nearest] = ray.column[count], ray.rate[count]
        ray.distance[nearest] = ray.distance[count]
        count += _add_breakpoint(core, domain, basis, ray, core.group[column], count)
    if not count:
        column, distance = -1, distance + 2 * needed / fall
    for row, direction in enumerate(ray.direction):
        basis.prices[row] += distance * direction
    return column


@inlined
def _add_breakpoint(
    core: Core, domain: Domain, basis: Basis, ray: Ray, group: int, place: int
) -> bool:
    """Notes at `place` the first option to overtake the group's key, if any does."""
    key, found, key_net = basis.key[group], False, 0.0
    for option in live_options(core, domain, group):
        rate = ray.pull[key] - ray.pull[option]
        if rate > LEAST_PIVOT and basis.position[option] < 0:
            if not found:
                key_net = core.worth[key] - cost(core, basis.prices, key)
            lead = key_net - core.worth[option] + cost(core, basis.prices, option)
            distance = (max(0.0, lead) + NUDGE) / rate
            if not found or distance < ray.distance[place]:
                ray.column[place], ray.distance[place], ray.rate[place] = option, distance, rate
                found = True
    return found
