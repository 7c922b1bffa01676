"""How kernels are compiled."""

from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar, cast

import numba
import numpy as np

from coursebid_solver.fast.cache import cache_folder

P = ParamSpec("P")
R = TypeVar("R")

# Without the runtime's reference counts, passing a tuple of arrays to a small function is cheap.
_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "error_model": "numpy",
    "_nrt": False,
    "no_cfunc_wrapper": True,
}


def kernel(function: Callable[P, R]) -> Callable[P, R]:
    """For a function that Python calls. It is cached with all the parts that it calls."""
    config: Any = numba.config
    usual, config.CACHE_DIR = config.CACHE_DIR, str(cache_folder())
    try:
        return _compiled(function, cache=True)
    finally:
        config.CACHE_DIR = usual


def part(function: Callable[P, R]) -> Callable[P, R]:
    """For a function that only kernels call."""
    return _compiled(function, no_cpython_wrapper=True)


def inlined(function: Callable[P, R]) -> Callable[P, R]:
    """For a small part in an inner loop, where passing the arrays would cost more than the work."""
    return _compiled(function, no_cpython_wrapper=True, forceinline=True)


def pasted(function: Callable[P, R]) -> Callable[P, R]:
    """For a part that returns a slice, which numba allows here only once it is pasted in."""
    return _compiled(function, inline="always")


def _compiled(function: Callable[P, R], **options: Any) -> Callable[P, R]:
    return cast(Callable[P, R], numba.njit(**(options | _OPTIONS))(function))


@inlined
def plain(constant: int) -> int:
    """Given a literal, numba would compile the called part once more, for that value."""
    return int(np.int64(constant))
