"""A seeded series of faults. They overlap, unless they strike the same process."""

import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from random import Random

from tests.chaos import faults
from tests.chaos.cluster import SERVICES, replicas

TARGETS = (*SERVICES, "nats", "postgres")
DECK = [
    *((kind, target) for kind in ("kill", "pause") for target in TARGETS),
    *((kind, "nats") for kind in ("wipe", "repeat", "reorder")),
]
MOST_AT_ONCE = 3
TRIES_TO_FIND_EVENTS = 30


@dataclass(frozen=True)
class Fault:
    kind: str
    target: str
    processes: tuple[str, ...]
    after_seconds: float
    seconds: float
    seed: int

    def hurried(self, times):
        return replace(self, after_seconds=self.after_seconds / times, seconds=self.seconds / times)


def plan(seed, count):
    """Dealt from a shuffled deck, so that any 15 faults from the start hold every kind."""
    random = Random(seed)
    cards = [card for _ in range(count // len(DECK) + 1) for card in random.sample(DECK, len(DECK))]
    return [_fault(random, kind, target) for kind, target in cards[:count]]


def _fault(random, kind, target):
    processes = [target]
    if target in SERVICES:
        processes = random.sample(replicas(target), random.choice([1, 1, 2]))
    # Some pauses outlast the wait for an acknowledgement, and the patience with PostgreSQL.
    seconds = random.uniform(*{"pause": (0.5, 7), "reorder": (1, 3)}.get(kind, (0, 1.5)))
    return Fault(
        kind, target, tuple(processes), random.uniform(0, 3), seconds, random.getrandbits(32)
    )


class Storm:
    def __init__(self, stack, tell):
        self._stack = stack
        self._tell = tell
        self._busy = {target: threading.Lock() for target in TARGETS}
        self.struck = Counter()
        self.called_off = threading.Event()

    def run(self, planned):
        room = threading.Semaphore(MOST_AT_ONCE)
        with ThreadPoolExecutor(MOST_AT_ONCE) as pool:
            strikes = []
            for fault in planned:
                room.acquire()
                if self.called_off.wait(fault.after_seconds):
                    break
                strikes.append(pool.submit(self._strike, fault))
                strikes[-1].add_done_callback(lambda _: room.release())
        for strike in strikes:
            strike.result()

    def _strike(self, fault):
        with self._busy[fault.target]:
            self._tell(f"{fault.kind} {' and '.join(fault.processes)}, {fault.seconds:.1f} s")
            if self._carry_out(fault):
                self.struck[fault.kind, fault.target] += 1

    def _carry_out(self, fault):
        """False if there were no events to meddle with, which does not count as a fault."""
        stack, tries = self._stack, range(TRIES_TO_FIND_EVENTS)
        match fault.kind:
            case "repeat":
                return any(faults.repeat_events(stack, Random(fault.seed)) for _ in tries)
            case "reorder":
                return any(faults.reorder_events(stack, fault.seconds) for _ in tries)
            case "wipe":
                trouble = faults.wiped(stack)
            case "kill":
                trouble = faults.killed(stack, *fault.processes)
            case "pause":
                trouble = faults.frozen(stack, *fault.processes)
        with trouble:
            time.sleep(fault.seconds)
        return True
