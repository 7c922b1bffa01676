"""Compiles the kernels in other processes, so that a solve can keep its time limit meanwhile.

The two halves compile side by side. A process that outlives the solve finishes its half and
ends, so that the next run finds the kernels ready.
"""

import fcntl
import hashlib
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import llvmlite.binding  # type: ignore[import-untyped]
import numba

from coursebid_solver.fast.cache import CACHE_VARIABLE, HERE, KERNELS, cache_folder

HALVES = ("pricing", "seating")


class Compilation:
    """Starts whichever halves are not cached yet."""

    def __init__(self) -> None:
        self._children = {half: _start(half) for half in HALVES if not _mark(half).exists()}

    def done(self) -> bool:
        """After a failure too: numba then compiles in this process, and shows what is wrong."""
        return all(child.poll() is not None for child in self._children.values())

    def wait(self) -> None:
        for child in self._children.values():
            child.wait()


@cache
def compilation() -> Compilation:
    return Compilation()


def _start(half: str) -> subprocess.Popen[bytes]:
    cache_parent = str(cache_folder().parent)
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "coursebid_solver.fast.compiling", half],
        env={**os.environ, CACHE_VARIABLE: cache_parent, "PYTHONPATH": os.pathsep.join(sys.path)},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )


def _mark(half: str) -> Path:
    """Named after everything else that makes numba compile afresh."""
    stamps = [source.stat().st_mtime for source in KERNELS]
    processor = llvmlite.binding.get_host_cpu_name(), llvmlite.binding.get_host_cpu_features()
    setting = repr((HERE, stamps, processor, numba.__version__, sys.version))
    return cache_folder() / f"{half}-{hashlib.sha256(setting.encode()).hexdigest()[:16]}.done"


def _compile(half: str) -> None:
    from coursebid_solver.fast import rehearsal

    cache_folder().mkdir(parents=True, exist_ok=True)
    with (cache_folder() / f"{half}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not _mark(half).exists():
            (rehearsal.price if half == "pricing" else rehearsal.seat)()
            _mark(half).touch()


if __name__ == "__main__":
    _compile(sys.argv[1])
