"""Runs auctions through storms of faults, and checks that nothing is lost."""

import argparse
import shutil
import sys
import time
from collections import Counter
from itertools import count
from pathlib import Path

from coursebid.stack.launcher import signals_interrupt
from tests.chaos.cluster import cluster
from tests.chaos.run import run
from tests.chaos.storm import plan
from tests.chaos.term import Pace

FAULTS_A_RUN = 30


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.chaos", description=__doc__)
    parser.add_argument("--faults", type=int, default=210, help="in all (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="of the first run; each adds one")
    parser.add_argument("--out", type=Path, default=Path("out/chaos"), help="for the logs")
    options = parser.parse_args()
    if options.faults < 1:
        parser.error("--faults must be at least 1")
    struck = Counter()
    for seed in count(options.seed):
        if (left := options.faults - struck.total()) <= 0:
            break
        outcome = _one_run(seed, min(left, FAULTS_A_RUN), options.out / f"seed-{seed}")
        if outcome.breaches:
            print(*outcome.breaches, f"FAILED. The logs are in {options.out}.", sep="\n")
            return 1
        struck += outcome.faults
    for (kind, target), times in sorted(struck.items()):
        print(f"{times:5} {kind} {target}")
    print(f"{struck.total():5} faults, and nothing lost.")
    return 0


def _one_run(seed, faults, logs):
    started = time.monotonic()

    def tell(line):
        print(f"{time.strftime('%H:%M:%S', time.gmtime())} seed {seed}: {line}", flush=True)

    with cluster() as stack:
        try:
            outcome = run(stack, seed, plan(seed, faults), Pace(), tell)
        finally:
            shutil.copytree(stack.folder.path / "logs", logs, dirs_exist_ok=True)
    submissions = ", ".join(f"{n} {what}" for what, n in sorted(outcome.submissions.items()))
    tell(
        f"{outcome.faults.total()} faults in {time.monotonic() - started:.0f} s; "
        f"{outcome.auctions} auctions, {outcome.rounds} rounds; submissions: {submissions}"
    )
    return outcome


if __name__ == "__main__":
    with signals_interrupt():
        sys.exit(main())
