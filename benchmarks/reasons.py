"""How long the reasons take beside the solve, and how near their prices are to the least.

    python benchmarks/reasons.py AUCTION [--time-limit SECONDS] [--sample N]

With `--sample`, so many losing bids of a proven result are solved again for their exact price.
"""

import argparse
import random
import statistics
import time
from pathlib import Path

import numpy as np

from coursebid_shared.files import load
from coursebid_shared.model import Auction, Explanation, Result
from coursebid_solver.reasons import explain
from coursebid_solver.reasons.prices import Margins
from coursebid_solver.reasons.seating import Seating
from coursebid_solver.reasons.solving_again import SolvingAgain
from coursebid_solver.solving import solve, warm_up


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("auction", type=Path)
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--sample", type=int, default=0)
    options = parser.parse_args()
    auction = load(options.auction)
    warm_up()

    began = time.perf_counter()
    result = solve(auction, time_limit=options.time_limit)
    solved = time.perf_counter()
    explanation = explain(auction, result)
    solving, explaining = solved - began, time.perf_counter() - solved

    losses = explanation.losses
    print(f"students {len(auction.students):,}, losing bids {len(losses):,}, gap {result.gap:.2%}")
    print(f"solve {solving:.2f} s, reasons {explaining:.2f} s, ratio {explaining / solving:.3f}")
    print(f"with wins_at {sum(loss.wins_at is not None for loss in losses):,}")
    print(f"with outbids_at {sum(loss.outbids_at is not None for loss in losses):,}")
    if options.sample and result.status == "optimal":
        compare_with_exact(auction, result, explanation, options.sample)


def compare_with_exact(
    auction: Auction, result: Result, explanation: Explanation, sample: int
) -> None:
    given = {(loss.student, loss.bid): loss.wins_at for loss in explanation.losses}
    seating = Seating(auction, result)
    losers, exact = seating.losers, Margins(seating)
    chosen = random.Random(0).sample(range(len(losers)), min(sample, len(losers)))
    exact.narrow(np.array(chosen, np.int64), SolvingAgain(seating, seconds=3600).witnesses)
    possible, ratios = 0, []
    for entry, (_, _, least) in zip(losers, exact, strict=True):
        if least:
            possible += 1
            if price := given[entry.student.id, entry.number]:
                ratios.append(price / least)
    print(f"of {sample} sampled, {possible} have a price, and {len(ratios)} were given one")
    if ratios:
        print(
            f"given / least: lowest {min(ratios):.3f}, median {statistics.median(ratios):.3f}, "
            f"highest {max(ratios):.3f}"
        )


if __name__ == "__main__":
    main()
