"""Runs coursebid on an auction: `python -m benchmarks.solver.ours AUCTION SECONDS`.

It prints a run as JSON. The time covers preparing, searching and building the result. Reading the
file and loading the kernels are left out, as building the model is for the peers.
"""

import json
import sys
import time

import coursebid
from benchmarks.solver.peers import peak_megabytes
from coursebid_shared.memory import collect_rarely
from coursebid_solver.solving import warm_up


def main(path: str, seconds: float) -> None:
    warm_up()
    auction = coursebid.load(path)
    collect_rarely()
    marks, began = [], time.perf_counter()

    def note(progress: coursebid.Progress) -> None:
        marks.append((time.perf_counter() - began, progress.points, progress.bound))

    result = coursebid.solve(auction, time_limit=seconds, progress=note)
    megabytes = peak_megabytes()
    if violations := coursebid.verify(auction, result):
        sys.exit(f"The result is not valid: {violations[0].message}")
    print(json.dumps({"marks": marks, "megabytes": megabytes}))


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]))
