"""Where the nodes of the tree stand, and the lines that join them."""

from collections.abc import Iterator

WIDTH, HEIGHT = 200, 76
NEAR, FAR = 16, 34
"""The room between neighbours, and between a node and its children."""
MOST_ACROSS = 6

Point = tuple[int, int]


class Layout:
    """A tree with few ends grows downward. A bushy one grows to the right, to be scrolled down."""

    def __init__(self, depths: list[int]) -> None:
        """`depths` lists the nodes in the order that a depth-first search meets them."""
        self._parents = list(_parents(depths))
        children: list[list[int]] = [[] for _ in depths]
        for node, parent in enumerate(self._parents):
            if parent is not None:
                children[parent].append(node)
        ends = [node for node, own in enumerate(children) if not own]
        self._sideways = len(ends) > MOST_ACROSS
        lanes = {node: float(lane) for lane, node in enumerate(ends)}
        for node, own in reversed(list(enumerate(children))):
            if own:
                last = own[0] if self._sideways else own[-1]
                lanes[node] = (lanes[own[0]] + lanes[last]) / 2
        self.corners = [self._corner(depth, lanes[node]) for node, depth in enumerate(depths)]
        self.width = max((x for x, _ in self.corners), default=0) + WIDTH
        self.height = max((y for _, y in self.corners), default=0) + HEIGHT

    def line_to(self, node: int) -> list[Point]:
        """From the node's parent. The root has none."""
        if (parent := self._parents[node]) is None:
            return []
        (x1, y1), (x2, y2) = self.corners[parent], self.corners[node]
        below, beside = (x1 + WIDTH // 2, y1 + HEIGHT), (x2, y2 + HEIGHT // 2)
        if not self._sideways:
            return [below, (x2 + WIDTH // 2, y2)]
        if y1 == y2:
            return [(x1 + WIDTH, beside[1]), beside]
        return [below, (below[0], beside[1]), beside]

    def _corner(self, depth: int, lane: float) -> Point:
        if self._sideways:
            return depth * (WIDTH + FAR), round(lane * (HEIGHT + NEAR))
        return round(lane * (WIDTH + NEAR)), depth * (HEIGHT + FAR)


def _parents(depths: list[int]) -> Iterator[int | None]:
    latest: dict[int, int] = {}
    for node, depth in enumerate(depths):
        latest[depth] = node
        yield latest.get(depth - 1)
