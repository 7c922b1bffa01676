"""Depth-first branch and bound on bids, with a stack in place of recursion."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import lcm
from typing import Literal, NamedTuple

from coursebid_solver.allocation import Allocation
from coursebid_solver.minimums import find_padding
from coursebid_solver.plain.choices import (
    ChooseBranch,
    SeatValues,
    most_points_per_course,
    most_points_per_root_size,
)
from coursebid_solver.problem import Outcome, Problem, Solution


class Step(NamedTuple):
    """A node of the search, reached by taking `bid` in or leaving it out. The root has no bid."""

    depth: int
    bid: int | None
    taken: bool
    points: int
    bound: int
    best: int | None
    fate: Literal["branched", "pruned", "leaf"]


@dataclass
class _Branch:
    bid: int
    bound: int
    dropped: list[int]
    """The bids that taking it in forbade."""
    taken: bool = True


class PlainSearch:
    """Iterate over `steps` for as long as there is time, then ask for the `outcome`."""

    def __init__(
        self,
        problem: Problem,
        *,
        choose_branch: ChooseBranch = most_points_per_root_size,
        seat_values: SeatValues = most_points_per_course,
        cap_by_live_bids: bool = False,
        best: Solution | None = None,
    ) -> None:
        """`cap_by_live_bids` also bounds a node by all its live bids, for when seats are many."""
        self.allocation = Allocation(problem)
        self._bids = problem.bids
        self._choose_branch = choose_branch
        self._seat_values = seat_values
        self._cap_by_live_bids = cap_by_live_bids
        self._best = best
        self._path: list[_Branch] = []
        self._live = [number for number in range(len(self._bids)) if self.allocation.fits(number)]
        self._finished = False

    def steps(self, must_stop: Callable[[], bool] = lambda: False) -> Iterator[Step]:
        while not self._finished:
            self._record(must_stop)
            if must_stop():
                return
            bound = self._bound()
            beaten = self._best is not None and bound <= self._best.points
            yield self._step(
                bound, "leaf" if not self._live else "pruned" if beaten else "branched"
            )
            if self._live and not beaten:
                self._take(self._choose_branch(self._bids, self._live), bound)
            else:
                self._go_back()

    def outcome(self) -> Outcome:
        """What is unexplored lies below this node, or where a bid now in is left out."""
        bounds = [branch.bound for branch in self._path if branch.taken]
        if not self._finished:
            bounds.append(self._bound())
        if self._best:
            bounds.append(self._best.points)
        return Outcome(self._best, max(bounds, default=0), self._finished)

    def _record(self, must_stop: Callable[[], bool]) -> None:
        if self._best is None or self.allocation.points > self._best.points:
            padding = find_padding(self.allocation, must_stop)
            if padding is not None:
                self._best = self.allocation.solution(padding)

    def _bound(self) -> int:
        """g + Σ u(i)·c(i), rounded down since points are whole."""
        values = self._seat_values(self._bids, self._live)
        scale = lcm(*(value.denominator for value in values.values()))
        to_gain = sum(
            self.allocation.seats_left(course) * value.numerator * (scale // value.denominator)
            for course, value in values.items()
        )
        to_gain //= scale
        if self._cap_by_live_bids:
            to_gain = min(to_gain, sum(self._bids[number].points for number in self._live))
        return self.allocation.points + to_gain

    def _take(self, bid: int, bound: int) -> None:
        self.allocation.add(bid)
        self._live.remove(bid)
        kept: list[int] = []
        dropped: list[int] = []
        for number in self._live:
            (kept if self.allocation.fits(number) else dropped).append(number)
        self._live = kept
        self._path.append(_Branch(bid, bound, dropped))

    def _go_back(self) -> None:
        """Moves to the nearest bid that is in, and leaves it out."""
        while self._path and not self._path[-1].taken:
            self._live.append(self._path.pop().bid)
        if not self._path:
            self._finished = True
            return
        branch = self._path[-1]
        branch.taken = False
        self.allocation.remove(branch.bid)
        self._live.extend(branch.dropped)

    def _step(self, bound: int, fate: Literal["branched", "pruned", "leaf"]) -> Step:
        last = self._path[-1] if self._path else None
        return Step(
            depth=len(self._path),
            bid=last.bid if last else None,
            taken=bool(last and last.taken),
            points=self.allocation.points,
            bound=bound,
            best=self._best.points if self._best else None,
            fate=fate,
        )
