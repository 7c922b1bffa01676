"""Starts a service with a guard taken out: `python -m tests.chaos.sabotage SERVICE GUARD`."""

import runpy
import sys
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

from tests.chaos.cluster import replicas

ROOT = Path(__file__).parents[2]


async def _always(*_, **__):
    return True


# The module, its attribute, and what takes its place. Each is set before its users import it.
PATCHES = {
    "round-lock": ("coursebid_bidding.auctions.state", "lock_round", _always),
    "accounts-lock": ("coursebid_bidding.accounts.ledger", "lock_accounts", _always),
    "inbox": ("coursebid_shared.messaging.inbox", "is_first_sight", _always),
    "good-solver": (
        "coursebid_solver.worker.child",
        "COMMAND",
        (sys.executable, "-m", "tests.chaos.bad_solver"),
    ),
}


@contextmanager
def without(stack, service, *guards):
    """Replaces both replicas for the length of the block."""
    processes = [stack.processes[name] for name in replicas(service)]
    command, options = processes[0].command, [process.options for process in processes]
    sabotaged = [sys.executable, "-m", __name__, service, *guards]
    _restart(processes, sabotaged, [{**each, "cwd": ROOT} for each in options])
    try:
        yield
    finally:
        _restart(processes, command, options)


def _restart(processes, command, options):
    for process, own in zip(processes, options, strict=True):
        process.stop()
        process.command, process.options = command, own
        process.start()
    for process in processes:
        process.wait_ready()


if __name__ == "__main__":
    service, *guards = sys.argv[1:]
    for module, name, replacement in map(PATCHES.get, guards):
        assert hasattr(import_module(module), name), f"{module} has no {name}"
        setattr(import_module(module), name, replacement)
    del sys.argv[1:]
    runpy.run_module(f"coursebid_{service}", run_name="__main__")
