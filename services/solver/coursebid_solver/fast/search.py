"""Best-first branch and bound over offerings, on two threads.

A few nodes are under way at once, and their reports are heard in the order that they were sent
out. Effort is counted in steps and never in seconds. So the search takes the same course on any
machine, and the clock decides only where it is cut short.
"""

import threading
import time
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import NamedTuple, TypeVar

import numpy as np

from coursebid_solver.fast.choices import Choice, to_choice, to_solution
from coursebid_solver.fast.frontier import Frontier
from coursebid_solver.fast.market import build_market
from coursebid_solver.fast.nodes import Node, Report, Visit, consistent, explore, price_root
from coursebid_solver.fast.relaxation import Relaxation
from coursebid_solver.fast.scouting import Scout, Scouts, completed
from coursebid_solver.greedy import purse_bound
from coursebid_solver.problem import Outcome, Problem, Solution

THREADS = 2
UNDER_WAY = 4
WORTH_THREADS = 15_000
"""Entries of the menu. Below that, handing a node to a thread costs more than it saves."""
SECONDS_BETWEEN_TURNS = 0.1

T = TypeVar("T")


class _Errand(NamedTuple):
    report: Future[Report]
    node: Node
    scout: Scout | None


class FastSearch:
    """Iterate over `turns`, and ask for the `outcome` at any of them or afterwards."""

    def __init__(self, problem: Problem, deadline: float, optimum: int | None = None) -> None:
        """Given the `optimum`, the search ends as soon as it reaches that many points."""
        self._problem, self._deadline = problem, deadline
        self._market = build_market(problem)
        self._first_bound = purse_bound(problem) // self._market.unit
        self._ceiling = self._first_bound if optimum is None else optimum // self._market.unit
        self._stop = np.zeros(1, np.bool_)
        self._best: Choice | None = None
        self._frontier = Frontier()
        self._errands: deque[_Errand] = deque()
        self._scouts: Scouts | None = None
        self._finished = False
        self.swayed = False
        """Whether `take_up` changed the course of the search."""

    @property
    def points(self) -> int | None:
        return self._best.points * self._market.unit if self._best else None

    @property
    def bound(self) -> int:
        return max(0, self._to_beat, self._open_bound()) * self._market.unit

    @property
    def priced(self) -> bool:
        return self._scouts is not None

    def outcome(self) -> Outcome:
        best = to_solution(self._problem, self._market, self._best) if self._best else None
        return Outcome(best, self.bound, self._finished)

    def turns(self) -> Generator[None, None, None]:
        """Yields often, so that the caller can report progress."""
        seconds = min(threading.TIMEOUT_MAX / 2, max(0.0, self._deadline - time.monotonic()))
        timer = threading.Timer(seconds, self._stop.fill, [True])
        timer.daemon = True
        timer.start()
        with ThreadPoolExecutor(THREADS, "search") as self._threads:
            try:
                yield from self._run()
            finally:
                self._stop.fill(True)
                timer.cancel()

    def take_up(self, earlier: Solution) -> None:
        """Once `priced`, goes on from an earlier round's offering if that does better."""
        assert self._scouts
        choice = completed(self._scouts, to_choice(self._problem, self._market, earlier))
        if choice.points > self._to_beat:
            self._best, self.swayed = choice, True

    @property
    def _to_beat(self) -> int:
        return self._best.points if self._best else -1

    def _open_bound(self) -> int:
        if not (self.priced or self._finished):
            return self._ceiling
        under_way = [errand.node.bound for errand in self._errands if not errand.scout]
        return min(self._ceiling, max([self._frontier.bound, *under_way]))

    def _run(self) -> Iterator[None]:
        if len(self._market.bids.links) > WORTH_THREADS:
            relaxation = yield from _awaited(
                self._threads.submit(Relaxation, self._market, self._stop)
            )
        else:
            relaxation = Relaxation(self._market, self._stop)
        self._relaxation = relaxation
        self._threaded = len(relaxation.menu.holders) > WORTH_THREADS or relaxation.searched.size
        root = Node(self._first_bound, self._market.states.copy(), relaxation.no_prices())
        report = Report([])
        if consistent(relaxation, root.states):
            report = yield from _awaited(self._send(price_root, root))
        self._note(report, in_tree=True)
        self._scouts = scouts = Scouts(relaxation, next(iter(report.children), root))

        while self._open_bound() > self._to_beat:
            while len(self._errands) < (UNDER_WAY if self._threaded else 1) and not self._stop[0]:
                if not self._send_next(scouts):
                    break
            if not self._errands:
                return
            report = yield from _awaited(self._errands[0].report)
            _, node, scout = self._errands.popleft()
            scouts.hear(scout, node, report, self._to_beat)
            self._note(report, in_tree=not scout)
            yield
        self._finished = True

    def _send_next(self, scouts: Scouts) -> bool:
        if task := scouts.next(self._best):
            scout, visit, node = task
            self._errands.append(_Errand(self._send(visit, node), node, scout))
        elif self._frontier.bound > self._to_beat:
            node = self._frontier.pop(self._to_beat)
            self._errands.append(_Errand(self._send(explore, node), node, None))
        else:
            return False
        return True

    def _send(self, visit: Visit, node: Node) -> Future[Report]:
        if self._threaded or node.effort:
            return self._threads.submit(visit, self._relaxation, node, self._to_beat)
        done: Future[Report] = Future()
        done.set_result(visit(self._relaxation, node, self._to_beat))
        return done

    def _note(self, report: Report, in_tree: bool) -> None:
        if report.choice and report.choice.points > self._to_beat:
            self._best = report.choice
        for node in report.children if in_tree else ():
            if node.bound > self._to_beat:
                self._frontier.push(node)


def _awaited(task: Future[T]) -> Generator[None, None, T]:
    while not task.done() and not wait([task], SECONDS_BETWEEN_TURNS).done:
        yield
    return task.result()
