"""A sort that allocates nothing, and compiles in a fraction of the time of numba's own."""

from coursebid_solver.fast.arrays import Floats, Ints
from coursebid_solver.fast.kernels.jit import part


@part
def sort_by_falling(items: Ints, key: Floats) -> None:
    """Shell's sort. Among equal keys the lower item comes first."""
    gap = 1
    while gap < len(items) // 3:
        gap = 3 * gap + 1
    while gap:
        for end in range(gap, len(items)):
            item, place = items[end], end
            while place >= gap:
                other = items[place - gap]
                if key[other] > key[item] or (key[other] == key[item] and other < item):
                    break
                items[place] = other
                place -= gap
            items[place] = item
        gap //= 3
