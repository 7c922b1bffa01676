"""The property tests on many more seeds: `python -m tests.solver.campaign SIZE FIRST_SEED SEEDS`.

SIZE is small, middling or families. It names each auction that fails, and then exits with 1.
"""

import sys
import traceback
from collections import Counter
from functools import partial

from coursebid.generating import FAMILIES
from tests.solver.auctions import POINTS, middling, of_family, small
from tests.solver.oracles import exhaustive_optimum, highs_optimum
from tests.solver.searches import WAYS, hold_fast_to, hold_greedy_to, hold_plain_to

SIZES = {
    "small": (small, list(POINTS), exhaustive_optimum),
    "middling": (middling, ["varied", "tied", "huge"], highs_optimum),
    "families": (of_family, list(FAMILIES), highs_optimum),
}


def main(size, first, seeds):
    make, kinds, oracle = SIZES[size]
    searches = {"greedy": hold_greedy_to} | {way: partial(hold_fast_to, way=way) for way in WAYS}
    searches |= {"plain": hold_plain_to} if size == "small" else {}
    counts = Counter(failures=0)
    for seed in range(first, first + seeds):
        for kind in kinds:
            auction = make(seed, kind)
            optimum = oracle(auction)
            counts["infeasible" if optimum is None else "feasible"] += 1
            for name, hold_to in searches.items():
                try:
                    hold_to(optimum, auction)
                except Exception:
                    counts["failures"] += 1
                    print(f"{size}, seed {seed}, {kind}, {name}:\n{traceback.format_exc(-1)}")
    print(", ".join(f"{count:,} {name}" for name, count in counts.items()))
    return 1 if counts["failures"] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], *map(int, sys.argv[2:])))
