"""The sheets of an xlsx workbook, with each cell as its author sees it."""

import io
import re
import warnings
from bisect import bisect_left
from collections.abc import Iterable
from datetime import datetime, time, timedelta
from pathlib import PurePosixPath
from typing import Any

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from coursebid_shared.errors import BadInput
from coursebid_shared.files.bounds import MAX_COLUMNS, MAX_WORKBOOK_TAGS
from coursebid_shared.files.findings import refusal
from coursebid_shared.files.sheets.sheet import Sheet, StoredDate, StoredNumber, Unreadable

Rows = list[tuple[int, list[str]]]

MOST_MERGED_CELLS = 1_000_000

# They tell of features that would be lost on saving, which a reader never does.
warnings.filterwarnings("ignore", category=UserWarning, module=r"openpyxl\.")


class _Parser(WorkSheetParser):
    """openpyxl's public readers hide merged cells and uncalculated formulas, or pad every row."""

    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell: dict[str, Any] = super().parse_cell(element)
        has_formula = cell["value"] is None and element.find(FORMULA_TAG) is not None
        if has_formula and cell["data_type"] != "str":
            cell["value"] = Unreadable(
                "holds a formula that was never calculated. Open the workbook and save it again."
            )
        return cell


def read_workbook(data: bytes, parts: Iterable[bytes], name: str) -> list[Sheet]:
    _require_modest(parts, name)
    try:
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, keep_links=False)
        names = [(sheet.title, PurePosixPath(name).stem) for sheet in book.worksheets]
        sheets = [
            Sheet(place := f'{name}, sheet "{sheet.title}"', titles, _rows(sheet, place))
            for sheet, titles in zip(book.worksheets, names, strict=True)
        ]
    except BadInput:
        raise
    except Exception:  # openpyxl lets whatever a damaged part causes pass through.
        raise refusal(name, "is not a sound xlsx workbook. Open it and save it again.") from None
    return [sheet for sheet in sheets if sheet.rows]


def _require_modest(parts: Iterable[bytes], name: str) -> None:
    tags = 0
    for part in parts:
        tags += part.count(b"<")
        if b"<!ENTITY" in part.replace(b"\0", b""):
            raise refusal(name, "declares XML entities, which no spreadsheet does.")
    if tags > MAX_WORKBOOK_TAGS:
        cause = f"holds more than {MAX_WORKBOOK_TAGS:,} XML tags. Give tables this large as CSV."
        raise refusal(name, cause)


def _rows(sheet: Any, place: str) -> Rows:
    book, rows = sheet.parent, []
    with sheet._get_source() as source:
        parser = _Parser(
            source,
            sheet._shared_strings,
            data_only=True,
            epoch=book.epoch,
            date_formats=book._date_formats,
            timedelta_formats=book._timedelta_formats,
        )
        for number, cells in parser.parse():
            texts = {c["column"]: _text(sheet, c) for c in cells if c["value"] is not None}
            if "".join(texts.values()).strip():
                if max(texts) > MAX_COLUMNS:
                    raise refusal(f"{place}, row {number}", f"has over {MAX_COLUMNS} columns.")
                rows.append((number, [texts.get(at + 1, "") for at in range(max(texts))]))
    if parser.merged_cells:
        _fill_down(rows, parser.merged_cells.mergeCell, place)
    return rows


def _text(sheet: Any, cell: dict[str, Any]) -> str:
    value = cell["value"]
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, timedelta):
        return f"{value.total_seconds():.0f} seconds"
    if isinstance(value, datetime):
        return StoredDate(value.isoformat(" ", "seconds").removesuffix(" 00:00:00"))
    if isinstance(value, time):
        return StoredDate(value.isoformat("minutes"))
    if not isinstance(value, int | float):
        return StoredDate(value)
    # A spreadsheet shows 15 digits, which hides the noise in 0.1 + 0.2.
    digits = str(value) if isinstance(value, int) else f"{value:.15g}"
    shape = ReadOnlyCell(sheet, **cell).number_format if cell["style_id"] else None
    if shape and digits.isdigit() and re.fullmatch("0{2,40}", shape):
        digits = digits.zfill(len(shape))
    return StoredNumber(digits)


def _fill_down(rows: Rows, merges: Iterable[Any], place: str) -> None:
    """A cell merged down over several rows speaks for each of them."""
    numbers, filled = [number for number, _ in rows], 0
    for merge in merges:
        first, end = bisect_left(numbers, merge.min_row), bisect_left(numbers, merge.max_row + 1)
        at = merge.min_col - 1
        if first < end and numbers[first] == merge.min_row and at < len(rows[first][1]):
            if (filled := filled + end - first) > MOST_MERGED_CELLS:
                raise refusal(place, f"merges more than {MOST_MERGED_CELLS:,} cells.")
            for _, cells in rows[first + 1 : end]:
                cells += [""] * (at + 1 - len(cells))
                cells[at] = rows[first][1][at]
