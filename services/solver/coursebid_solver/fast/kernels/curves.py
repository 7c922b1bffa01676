"""Cheap stand-ins for exp and log. They steer the prices, and no bound depends on their error."""

from math import sqrt

from coursebid_solver.fast.kernels.jit import inlined


@inlined
def near_exp(x: float) -> float:
    """(1 + x/64)^64"""
    x = max(0.0, 1 + x / 64)
    x *= x
    x *= x
    x *= x
    x *= x
    x *= x
    return x * x


@inlined
def near_log(x: float) -> float:
    """Levels off at ±8, which damps a long step."""
    root = sqrt(sqrt(x))
    return 8 * (root - 1) / (root + 1)


@inlined
def near_logistic(x: float) -> float:
    odds = near_exp(-abs(x))
    return (1.0 if x > 0 else odds) / (1 + odds)


@inlined
def clipped(x: float, most: float) -> float:
    return min(most, max(-most, x))
