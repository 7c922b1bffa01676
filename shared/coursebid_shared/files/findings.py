"""The problems and warnings met while reading, gathered so that all can be mended at once."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from coursebid_shared.errors import BadInput, Problem
from coursebid_shared.files.bounds import MAX_PROBLEMS


class TooManyProblems(Exception):
    """Reading on would tell nobody anything."""


class Findings:
    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self.warnings: list[str] = []

    def refuse(self, place: str, cause: str) -> None:
        if len(self.problems) >= MAX_PROBLEMS:
            self.problems.append(Problem(f"Reading stopped after {MAX_PROBLEMS:,} problems."))
            raise TooManyProblems
        self.problems.append(Problem(printable(cause), place=printable(place)))

    def warn(self, place: str, text: str) -> None:
        self.warnings.append(printable(f"{place}: {text}" if place else text))

    def problems_by_row(self) -> list[Problem]:
        sheets: dict[str, int] = {}

        def position(problem: Problem) -> tuple[int, int]:
            in_row = re.match(r"(.*), row (\d{1,9})", problem.place)
            sheet, row = in_row.groups() if in_row else (problem.place, 0)
            return sheets.setdefault(sheet, len(sheets)), int(row)

        return sorted(self.problems, key=position)

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Notes a BadInput from the block, and goes on after it."""
        try:
            yield
        except BadInput as error:
            for problem in error.problems:
                self.refuse(problem.where, problem.cause)


def refusal(place: str, cause: str) -> BadInput:
    return BadInput([Problem(printable(cause), place=printable(place))])


def cited(text: str) -> str:
    return f'"{text if len(text) <= 60 else text[:57] + "..."}"'


def printable(text: str) -> str:
    """Spells out control characters, so that a file cannot steer the terminal that shows it."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
