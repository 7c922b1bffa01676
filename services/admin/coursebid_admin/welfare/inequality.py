"""How unevenly something is shared out."""

from collections.abc import Iterable
from itertools import accumulate


def gini(amounts: Iterable[float]) -> float | None:
    """0 when all have the same, near 1 when one has all. None with nothing to compare."""
    rising = sorted(amounts)
    count, total = len(rising), sum(rising)
    if count < 2 or total <= 0:
        return None
    return sum((2 * rank + 1 - count) * x for rank, x in enumerate(rising)) / (count * total)


def shares_by_fifth(amounts: Iterable[float]) -> list[float]:
    """The share that each fifth of the people has, poorest first. Empty for fewer than five."""
    rising = sorted(amounts)
    below = [0.0, *accumulate(rising)]
    if len(rising) < 5 or below[-1] <= 0:
        return []

    def held_by(fifths: int) -> float:
        whole, rest = divmod(fifths * len(rising), 5)
        return below[whole] + (rising[whole] * rest / 5 if rest else 0)

    return [(held_by(fifth + 1) - held_by(fifth)) / below[-1] for fifth in range(5)]
