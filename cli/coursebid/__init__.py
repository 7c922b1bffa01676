"""The command line and the Python API."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from coursebid.api import load, solve, verify

__all__ = ["load", "solve", "verify"]


def __getattr__(name: str) -> object:
    """Imports the API on first use, so that each command loads only what it needs."""
    if name in __all__:
        from coursebid import api

        return getattr(api, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*globals(), *__all__]
