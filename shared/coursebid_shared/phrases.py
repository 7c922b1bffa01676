"""Numbers and lists as they stand in a sentence."""

from collections.abc import Iterable
from decimal import Decimal


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def figure(amount: Decimal | int) -> str:
    return f"{Decimal(amount).normalize():,f}"


def listed(names: Iterable[str], last_word: str = "and") -> str:
    *first, last = [*names] or [""]
    return f"{', '.join(first)} {last_word} {last}" if first else last
