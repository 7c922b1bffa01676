"""Every error that a user can cause. Each knows its exit status and its HTTP status."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from unicodedata import normalize

FieldPath = tuple[str | int, ...]

MOST_PROBLEMS_SHOWN = 20


@dataclass(frozen=True)
class Problem:
    """One fault in the input. A file reader turns `path` into a `place` with file and row."""

    cause: str
    path: FieldPath = ()
    place: str = ""

    @property
    def where(self) -> str:
        steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in self.path)
        return self.place or "".join(steps).removeprefix(".")

    def __str__(self) -> str:
        return f"{self.where}: {self.cause}" if self.where else self.cause


class CoursebidError(Exception):
    """An error whose message is fit to show to a person."""

    title = "The request cannot be carried out"
    exit_status = 2
    http_status = 400


class BadInput(CoursebidError):
    title = "The input has faults"
    http_status = 422

    def __init__(self, problems: Iterable[Problem] | str) -> None:
        self.problems = [Problem(problems)] if isinstance(problems, str) else list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:MOST_PROBLEMS_SHOWN]]
        if hidden := len(self.problems) - len(lines):
            lines.append(f"... and {hidden:,} more.")
        return "\n".join(lines)


class Infeasible(CoursebidError):
    """No offering keeps the administrator's rules."""

    title = "The rules cannot all hold"
    exit_status = 3
    http_status = 422


class NotSignedIn(CoursebidError):
    title = "Sign in first"
    http_status = 401


class Forbidden(CoursebidError):
    title = "Not allowed"
    http_status = 403


class NotFound(CoursebidError):
    title = "Not found"
    http_status = 404


class Conflict(CoursebidError):
    title = "Not possible now"
    http_status = 409


class StaleEdit(CoursebidError):
    title = "Changed in the meantime"
    http_status = 412


class TooLarge(CoursebidError):
    title = "Too large"
    http_status = 413


class Unavailable(CoursebidError):
    """Something outside the input stands in the way, such as a taken port or a server down."""

    title = "Not available"
    exit_status = 4
    http_status = 503


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence to append to a message, or nothing when no known word is near."""
    spellings = {name.casefold(): name for name in known}
    word = word.casefold()
    for spelling, name in spellings.items() if not word.isascii() else ():
        if spelling != word and normalize("NFC", spelling) == normalize("NFC", word):
            return f' Did you mean "{name}"? Its accents look the same, but are stored otherwise.'
    # Swapped characters are the likeliest slip, and difflib ranks them low.
    swapped = [
        name for name in spellings if len(name) == len(word) and sorted(name) == sorted(word)
    ]
    nearest = get_close_matches(word, swapped, n=1) or get_close_matches(word, spellings, n=1)
    return f' Did you mean "{spellings[nearest[0]]}"?' if nearest else ""
