"""The nodes that wait to be explored."""

import heapq
from itertools import count

from coursebid_solver.fast.nodes import Node

MOST_BYTES = 1 << 30
NODE_BYTES = 2000
"""Beside its shares."""


class Frontier:
    def __init__(self) -> None:
        self._heap: list[tuple[int, int, int, Node]] = []
        self._serial = count()

    @property
    def bound(self) -> int:
        return -self._heap[0][0] if self._heap else -1

    def push(self, node: Node) -> None:
        heapq.heappush(self._heap, (-node.bound, -node.depth, -next(self._serial), node))

    def pop(self, to_beat: int) -> Node:
        """The highest bound, or the deepest node while the frontier takes too much memory."""
        if len(self._heap) * (self._heap[0][-1].prices.share.nbytes + NODE_BYTES) <= MOST_BYTES:
            return heapq.heappop(self._heap)[-1]
        self._heap = [entry for entry in self._heap if entry[-1].bound > to_beat]
        self._heap.sort(key=lambda entry: (-entry[-1].effort, entry[-1].depth))
        deepest = self._heap.pop()
        heapq.heapify(self._heap)
        return deepest[-1]
