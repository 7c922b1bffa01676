"""The apostrophe that keeps a spreadsheet from running a CSV cell as a formula."""

import re

_FORMULA = re.compile(r"['\s]*[=+\-@＝＋－＠]|'*[\t\r\n]")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


def guarded(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded(cell: str) -> str:
    """Undoes `guarded`, and the ="007" with which other programs protect leading zeros."""
    if cell.startswith("'") and _FORMULA.match(cell, 1):
        return cell[1:]
    protected = cell.startswith("=") and _TEXT_FORMULA.fullmatch(cell)
    return protected[1] if protected else cell
