"""Runs each solver in a process of its own, one after the other."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import coursebid
from benchmarks.solver.programme import IntegerProgramme

HERE = Path(__file__).parent
BENCH_PYTHON = HERE.parents[1] / ".venv" / "bench" / "bin" / "python"
"""`make bench` installs OR-Tools apart, since it brings a HiGHS that clashes with highspy's."""
OURS, OURS_BRIEFLY = "coursebid", "coursebid, a tenth"


class Run(NamedTuple):
    solver: str
    marks: list[tuple[float, int | None, int | None]]
    """Seconds, points and bound. The last mark is the outcome."""
    megabytes: float

    @property
    def seconds(self) -> float:
        return self.marks[-1][0]

    @property
    def points(self) -> int | None:
        return self.marks[-1][1]

    @property
    def bound(self) -> int | None:
        return self.marks[-1][2]

    @property
    def gap(self) -> float:
        if self.points is None or self.bound is None:
            return 1.0
        return (self.bound - self.points) / max(1, self.bound)


def our_run(name: str, auction: Path, seconds: float) -> Run:
    return _run(name, sys.executable, "-m", "benchmarks.solver.ours", auction, seconds)


def peer_runs(peers: list[str], auction: Path, seconds: float) -> Iterator[Run]:
    if not peers:
        return
    with tempfile.TemporaryDirectory() as folder:
        programme, path = IntegerProgramme(coursebid.load(auction)), Path(folder, "programme.json")
        path.write_text(json.dumps([programme.points, programme.rows]))
        for peer in peers:
            python = BENCH_PYTHON if peer == "CP-SAT" else sys.executable
            yield _run(peer, python, HERE / "peers.py", peer, path, seconds)


def _run(solver: str, *command: object) -> Run:
    done = subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, cwd=HERE.parents[1])
    if done.returncode:
        sys.exit(f"{solver} failed with exit status {done.returncode}.")
    return Run(solver, **json.loads(done.stdout.splitlines()[-1]))
