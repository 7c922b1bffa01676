"""Runs coursebid beside HiGHS, SCIP and CP-SAT, and exits with 1 if it misses a target.

An AUCTION is a sample's name, a path, or FAMILY:STUDENTS:COURSES[:SEED] for a generated one.
"""

import argparse
import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.solver.peers import PEERS
from benchmarks.solver.runs import BENCH_PYTHON, HERE, OURS, OURS_BRIEFLY, Run, our_run, peer_runs
from benchmarks.solver.targets import TARGETS, Target, verdicts
from coursebid.generating import FAMILIES, generate_auction

SAMPLES = HERE.parents[2] / "shared" / "auctions"
ROW = "  {:20}{:>14}{:>14}{:>9}{:>10}{:>9}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.solver", description=__doc__)
    parser.add_argument("auctions", nargs="*", default=list(TARGETS), metavar="AUCTION")
    parser.add_argument("--seconds", type=float, default=60, help="each solver's time limit")
    parser.add_argument("--peers", nargs="*", default=list(PEERS), choices=list(PEERS))
    parser.add_argument("--out", type=Path, default=Path("out/bench"), help="for runs and plot")
    options = parser.parse_args()
    if "CP-SAT" in options.peers and not BENCH_PYTHON.exists():
        parser.error("CP-SAT is not installed. Use `make bench`, or leave it out of --peers.")
    options.out.mkdir(parents=True, exist_ok=True)

    missed, records = 0, []
    for name in options.auctions:
        target = TARGETS.get(name, Target(name))
        title, path = _auction(name, target, options.out)
        print(f"\n{title}\n{ROW.format('', 'points', 'bound', 'gap', 'seconds', 'MB')}", flush=True)
        runs = {}
        for run in _runs(path, target, options.seconds, options.peers):
            runs[run.solver] = run
            _print(run)
        peers = [runs[peer] for peer in PEERS if peer in runs]
        for met, aim in verdicts(target, runs[OURS], runs.get(OURS_BRIEFLY, runs[OURS]), peers):
            print(f"  {'met' if met else 'MISSED'}: {aim}", flush=True)
            missed += not met
        records.append(options.out / f"{path.stem}.runs.json")
        marks = {run.solver: run.marks for run in [runs[OURS], *peers]}
        records[-1].write_text(json.dumps({"title": title, "marks": marks}))
    if BENCH_PYTHON.exists():
        plot = options.out / "progress.svg"
        subprocess.run([BENCH_PYTHON, HERE / "plot.py", plot, *records], check=True)
        print(f"\nPoints and bound against time: {plot}")
    return 1 if missed else 0


def _auction(name: str, target: Target, folder: Path) -> tuple[str, Path]:
    for path in (SAMPLES / f"{name}.json", Path(name)):
        if path.exists():
            return name, path.resolve()
    family, *sizes = target.generated.split(":")
    if family not in FAMILIES or len(sizes) not in (2, 3) or not all(map(str.isdigit, sizes)):
        sys.exit(f'"{name}" is no file, no sample and not FAMILY:STUDENTS:COURSES[:SEED].')
    path = folder.resolve() / f"{target.generated.replace(':', '-')}.json"
    path.write_text(json.dumps(generate_auction(family, *map(int, [*sizes, 0][:3]))))
    return name if name == target.generated else f"{name} ({target.generated})", path


def _runs(path: Path, target: Target, seconds: float, peers: list[str]) -> Iterator[Run]:
    yield (ours := our_run(OURS, path, seconds * target.time_factor))
    if target.lead_in_a_tenth and ours.seconds > seconds / 10:
        yield our_run(OURS_BRIEFLY, path, seconds / 10)
    yield from peer_runs(peers if target.time_factor == 1 else [], path, seconds)


def _print(run: Run) -> None:
    points, bound = ("none" if n is None else f"{n:,}" for n in (run.points, run.bound))
    gap = f"{run.gap:.3%}" if run.gap else "proven"
    figures = points, bound, gap, f"{run.seconds:.3f}", f"{run.megabytes:,.0f}"
    print(ROW.format(run.solver, *figures), flush=True)


if __name__ == "__main__":
    sys.exit(main())
