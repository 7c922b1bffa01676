"""How the work around the search grows with the bids, and how well the time limit is kept.

Run: python -m benchmarks.solver.growth
"""

import json
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np

import coursebid
from benchmarks.solver.peers import peak_megabytes
from coursebid.generating import generate_auction
from coursebid_shared.memory import collect_rarely
from coursebid_solver.fast.market import build_market
from coursebid_solver.fast.relaxation import Relaxation
from coursebid_solver.problem import build_problem
from coursebid_solver.solving import warm_up

SIZES = {2000: 80, 20_000: 800, 100_000: 500}
"""Students and courses: a school, ten times a school, and the online scale."""
LIMITS = {2000: (1, 3), 20_000: (1, 3, 10), 100_000: (1, 10, 20)}


def steps(path: Path) -> dict[str, float]:
    warm_up()
    collect_rarely()
    figures, idle = {}, peak_megabytes()

    def timed(name, step):
        began = time.perf_counter()
        outcome = step()
        figures[f"{name}, s"] = time.perf_counter() - began
        return outcome

    auction = timed("read", lambda: coursebid.load(path))
    stop = np.zeros(1, bool)
    timed("prepare", lambda: Relaxation(build_market(build_problem(auction, 0)), stop))
    result = coursebid.solve(auction, time_limit=0)
    if timed("check", lambda: coursebid.verify(auction, result)):
        sys.exit("The result is not valid.")
    bids = sum(len(student.bids) for student in auction.students)
    return {"bids": bids, **figures, "added memory, MB": peak_megabytes() - idle}


def run_command(path: Path, limit: float) -> str:
    began = time.perf_counter()
    command = [sys.executable, "-m", "coursebid", "solve", path, "--json", f"--time-limit={limit}"]
    printed = subprocess.run(command, capture_output=True, check=True).stdout
    seconds = time.perf_counter() - began
    gap = coursebid.Result.model_validate_json(printed).gap
    return f"--time-limit {limit}: ended after {seconds:.1f} s with a gap of {gap:.2%}"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for students, courses in SIZES.items():
            path = Path(folder, "auction.json")
            path.write_text(json.dumps(generate_auction("standard", students, courses, 0)))
            with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
                figures = fresh.submit(steps, path).result()
            print(f"{students:,} students, {courses} courses")
            for name, figure in figures.items():
                print(f"  {name:18}{round(figure, 3):>12,}")
            for limit in LIMITS[students]:
                print(f"  {run_command(path, limit)}", flush=True)


if __name__ == "__main__":
    main()
