"""Does independent runs side by side. Their figures do not depend on how many workers there are."""

import multiprocessing
import os
import random
import signal
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from coursebid.simulation.runs import Run
from coursebid_solver.solving import warm_up

MOST_WORKERS_UNASKED = 8


class Repeats(NamedTuple):
    """`progress` is told how many runs are done, starting with 0 once the solver is ready."""

    seed: int
    runs: int
    workers: int | None = None
    progress: Callable[[int], None] = lambda done: None


def repeat(run: Callable[[int], Run], repeats: Repeats) -> list[Run]:
    rng = random.Random(repeats.seed)
    seeds = [rng.getrandbits(48) for _ in range(repeats.runs)]
    warm_up()
    repeats.progress(0)
    done = []
    for finished in _each(run, seeds, min(repeats.workers or _cores(), repeats.runs)):
        done.append(finished)
        repeats.progress(len(done))
    return done


def _each(run: Callable[[int], Run], seeds: list[int], workers: int) -> Iterator[Run]:
    if workers == 1:
        yield from map(run, seeds)
        return
    # Ctrl-C is left to this process, which then ends the workers.
    deaf = (signal.SIGINT, signal.SIG_IGN)
    with multiprocessing.get_context("spawn").Pool(workers, signal.signal, deaf) as pool:
        yield from pool.imap(partial(_when_warm, run), seeds)


def _when_warm(run: Callable[[int], Run], seed: int) -> Run:
    """A solver that is still loading may settle for less, which no seed could repeat."""
    warm_up()
    return run(seed)


def _cores() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return min(len(allowed(0)) if allowed else os.cpu_count() or 1, MOST_WORKERS_UNASKED)
