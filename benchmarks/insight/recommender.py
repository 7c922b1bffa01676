"""The recommender against "most popular", on students that it has not seen.

    python benchmarks/insight/recommender.py AUCTION...

Students are dealt into five folds. The model gets the published counts of four, with small groups
hidden. For each student of the fifth, each course they bid on is hidden in turn, and the others are
what the model knows of them. The baseline ranks by the same folds' counts, with none hidden.
"""

import random
import sys
from collections import Counter
from statistics import fmean

from coursebid import load
from coursebid.simulation.comparison import estimate
from coursebid_bidding.agent.recommender import Recommender
from coursebid_shared.choices import count_choices, courses_bid_on

FOLDS = 5
SHOWN = 5


def hit_rates(lists, catalogue):
    """For each student with two courses or more: the model's rate of hits and the baseline's."""
    lists = random.Random(0).sample(lists, len(lists))
    for fold in range(FOLDS):
        seen = [courses for at, courses in enumerate(lists) if at % FOLDS != fold]
        model = Recommender(count_choices(seen))
        popular = [name for name, _ in Counter(c for own in seen for c in own).most_common()]
        for courses in (own for own in lists[fold::FOLDS] if len(own) > 1):
            ours, theirs = [], []
            for hidden in courses:
                known = [course for course in courses if course != hidden]
                ours.append(hidden in [r.course for r in model.recommend(known, catalogue, SHOWN)])
                theirs.append(hidden in [c for c in popular if c not in known][:SHOWN])
            yield 100 * fmean(ours), 100 * fmean(theirs)


def main(paths):
    print("| Auction | Students | Recommender | Most popular | Difference (95% interval) |")
    print("|---|--:|--:|--:|--:|")
    for path in paths:
        auction = load(path)
        lists = [courses_bid_on(student) for student in auction.students]
        rates = list(hit_rates(lists, [course.id for course in auction.courses]))
        ours, theirs = (fmean(column) for column in zip(*rates, strict=True))
        gain = estimate([a - b for a, b in rates])
        print(
            f"| {auction.name} | {len(rates):,} | {ours:.1f}% | {theirs:.1f}% "
            f"| {gain.mean:+.1f} ({gain.low:+.1f} to {gain.high:+.1f}) |"
        )


if __name__ == "__main__":
    main(sys.argv[1:])
