"""The kinds of array that the kernels take."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Places = NDArray[np.uint32]
"""Unsigned, which spares the kernels the test for a negative index."""
States = NDArray[np.int8]
"""For each section: SHUT, OPEN or UNDECIDED."""

SHUT, OPEN, UNDECIDED = 0, 1, 2
ROUNDING = 2.0**-52
"""Twice the relative error of one floating-point operation."""


def places(values: Iterable[int] | NDArray[np.integer]) -> Places:
    if isinstance(values, np.ndarray):
        return values.astype(np.uint32)
    return np.fromiter(values, np.uint32)


def starts(sizes: NDArray[np.integer]) -> Places:
    """Item i of a ragged list lies from `starts[i]` up to `starts[i + 1]`."""
    result = np.zeros(len(sizes) + 1, np.uint32)
    np.cumsum(sizes, out=result[1:])
    return result


def owners(start: Places) -> Ints:
    """For each element of a ragged list, the item that it belongs to."""
    return np.repeat(np.arange(len(start) - 1), np.diff(start))


def spans(start: Places, items: NDArray[np.integer]) -> tuple[Ints, Ints]:
    """The elements of the chosen items of a ragged list, and the place in `items` of each."""
    first = start[items].astype(np.int64)
    sizes = start[1:][items] - first
    place = np.repeat(np.arange(len(items)), sizes)
    return np.arange(len(place)) + (first - (np.cumsum(sizes) - sizes))[place], place


def totals(bins: NDArray[np.integer], amounts: Floats | Ints, count: int) -> Floats:
    """`np.bincount` alone gives integers when there is nothing to add up."""
    return np.bincount(bins, amounts, count).astype(np.float64, copy=False)
