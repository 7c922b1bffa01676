"""A grid of text, as read from a delimited file or from one sheet of a workbook."""

from dataclasses import dataclass


class StoredNumber(str):
    """The text of a cell that a workbook stores as a number, so its point is a decimal point."""


class StoredDate(str):
    """The ISO text of a cell that a workbook stores as a date or a time."""


class Unreadable(str):
    """A cell without a usable value. The text says why."""


@dataclass(frozen=True)
class Sheet:
    place: str
    names: tuple[str, ...]
    """What may tell which table this is: the sheet's name, then the file's."""
    rows: list[tuple[int, list[str]]]
    """The rows that are not empty, each with the number that a spreadsheet shows for it."""
    delimiter: str | None = None
