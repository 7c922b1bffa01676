"""The command line and the Python API."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from coursebid.api import load, solve, verify
    from coursebid_shared.errors import BadInput, CoursebidError, Infeasible, Unavailable
    from coursebid_shared.model import Auction, Progress, Result, Violation, Winner

__all__ = [
    "Auction",
    "BadInput",
    "CoursebidError",
    "Infeasible",
    "Progress",
    "Result",
    "Unavailable",
    "Violation",
    "Winner",
    "load",
    "solve",
    "verify",
]


def __getattr__(name: str) -> object:
    """Imports the API on first use, so that each command loads only what it needs."""
    if name in __all__:
        for home in ("coursebid_shared.errors", "coursebid_shared.model", "coursebid.api"):
            if hasattr(module := import_module(home), name):
                return getattr(module, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*globals(), *__all__]
