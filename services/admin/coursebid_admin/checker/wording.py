"""How the checker words what it finds."""

from collections.abc import Iterable

from coursebid_shared.phrases import listed

MOST_LISTED = 12

Breach = tuple[int, str]
"""The number of a broken rule, and how it is broken."""


def some_of(names: Iterable[str]) -> str:
    """A list that stays short enough to read."""
    shown = list(names) or ["none"]
    if len(shown) > MOST_LISTED:
        shown[MOST_LISTED - 1 :] = [f"{len(shown) - MOST_LISTED + 1:,} more"]
    return listed(shown)
