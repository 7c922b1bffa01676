"""The rules that too few winners or courses can break: quorums, and the floors of areas."""

from collections.abc import Callable

from coursebid_solver.allocation import Allocation
from coursebid_solver.catalogue import Floor


def unmet_floor(allocation: Allocation) -> Floor | None:
    offered = allocation.offered() if allocation.catalogue.floors else []
    floors = allocation.catalogue.floors
    return next((f for f in floors if len(f.courses.intersection(offered)) < f.least), None)


def find_padding(allocation: Allocation, must_stop: Callable[[], bool]) -> list[int] | None:
    """The empty blocks to run so that the winners are valid, or None if there are none such.

    The search is exhaustive unless `must_stop`. It leaves the allocation as it was.
    """
    if any(map(allocation.lacks_quorum, allocation.offered())):
        return None
    padding: list[int] = []
    untried: list[list[int]] = []
    refused: list[set[int]] = [set()]
    while floor := unmet_floor(allocation):
        untried.append(_candidates(allocation, floor, refused[-1]))
        while not untried[-1] or must_stop():
            untried.pop()
            if not padding:
                return None
            refused.pop()
            refused[-1].add(padding[-1])
            allocation.let_go(padding.pop())
        padding.append(untried[-1].pop())
        refused.append(set(refused[-1]))
        allocation.hold_open(padding[-1])
    for block in padding:
        allocation.let_go(block)
    return padding


def _candidates(allocation: Allocation, floor: Floor, refused: set[int]) -> list[int]:
    """The blocks that could run empty for the floor's sake; none if they are too few."""
    catalogue = allocation.catalogue
    blocks = [catalogue.block_of[course] for course in floor.courses]
    usable = [
        block
        for block in blocks
        if not allocation.runs(block)
        and block not in refused
        and not any(catalogue.quorum[course] for course in catalogue.blocks[block])
        and allocation.can_open([block])
    ]
    enough = len(usable) + sum(map(allocation.runs, blocks)) >= floor.least
    return sorted(set(usable), reverse=True) if enough else []
