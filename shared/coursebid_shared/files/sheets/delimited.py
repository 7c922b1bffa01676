"""Text with commas, semicolons or tabs between its cells."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from coursebid_shared.files.findings import refusal
from coursebid_shared.files.sheets.formulas import unguarded
from coursebid_shared.files.sheets.sheet import Sheet
from coursebid_shared.files.tables.layouts import LAYOUTS, MOST_ROWS_ABOVE_HEADER

_DELIMITERS = ",;\t|"
_NOT_DATA = re.compile(r'^(?:```\w*|"?sep=."?)[ \t]*(?=\r|$)', re.MULTILINE | re.IGNORECASE)


def read_delimited(text: str, name: str) -> Sheet:
    if not text.strip():
        raise refusal(name, "is empty.")
    text = _NOT_DATA.sub("", text.rstrip("\x1a\0"))
    delimiter = max(_DELIMITERS, key=lambda candidate: _known_headings(text, candidate))
    # Spaces after a closing quote are harmless; any other stray quote may swallow whole rows.
    padded = re.sub(rf'" +(?=[{delimiter}\r\n]|$)', '"', text)
    try:
        rows = list(_rows(text, delimiter))
    except csv.Error:
        try:
            rows = list(_rows(padded, delimiter))
        except csv.Error as error:
            cause = (
                "a cell starts with a quotation mark and does not end with one. "
                'Close it, and write a mark inside the cell twice ("").'
            )
            raise refusal(f"{name}, row {error}", cause) from None
    return Sheet(name, (PurePosixPath(name).stem,), rows, delimiter)


def _rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    guarded, number = "'" in text or "=" in text, 0
    try:
        for number, cells in enumerate(reader, 1):
            if "".join(cells).strip():
                yield number, [unguarded(cell) for cell in cells] if guarded else cells
    except csv.Error:
        raise csv.Error(number + 1) from None


def _known_headings(text: str, delimiter: str) -> int:
    lines = [line for line in text[:50_000].splitlines() if line.strip()]
    return max(
        (
            len(layout.columns_among(line.replace('"', "").split(delimiter)))
            for line in lines[: MOST_ROWS_ABOVE_HEADER + 1]
            for layout in LAYOUTS.values()
        ),
        default=0,
    )
