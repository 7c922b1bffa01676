"""How the checker writes figures and lists."""

from collections.abc import Iterable
from decimal import Decimal

MOST_LISTED = 12

Breach = tuple[int, str]
"""The number of a broken rule, and how it is broken."""


def figure(amount: Decimal | int) -> str:
    return f"{Decimal(amount).normalize():,f}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(names: Iterable[str]) -> str:
    *first, last = list(names) or ["none"]
    if len(first) >= MOST_LISTED:
        first, last = first[: MOST_LISTED - 1], f"{len(first) + 2 - MOST_LISTED:,} more"
    return f"{', '.join(first)} and {last}" if first else last
