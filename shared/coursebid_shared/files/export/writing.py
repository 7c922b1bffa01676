"""Writes any table as CSV or xlsx."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from coursebid_shared.files.sheets.formulas import guarded

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

Cell = str | int | float | Decimal | date | datetime | None

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_MOST_EXACT_DIGITS = 15


@dataclass(frozen=True)
class Table:
    name: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def to_csv(table: Table, *, byte_order_mark: bool = True) -> bytes:
    """UTF-8, which Excel recognises only by the mark."""
    text = io.StringIO()
    rows = ([_csv_cell(cell) for cell in row] for row in [table.columns, *table.rows])
    csv.writer(text).writerows(rows)
    return text.getvalue().encode("utf-8-sig" if byte_order_mark else "utf-8", errors="replace")


def to_zip(tables: Iterable[Table], *, byte_order_mark: bool = True) -> bytes:
    """One CSV file for each table."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for table in tables:
            content = to_csv(table, byte_order_mark=byte_order_mark)
            archive.writestr(f"{_plain_name(table)}.csv", content)
    return packed.getvalue()


def to_xlsx(tables: Iterable[Table]) -> bytes:
    """One sheet for each table."""
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    for table in tables:
        _write_sheet(book.create_sheet(_plain_name(table)), table)
    packed = io.BytesIO()
    book.save(packed)
    return packed.getvalue()


def _plain_name(table: Table) -> str:
    return re.sub(r"[^\w -]", "_", table.name)[:31] or "table"


def _text(cell: Cell) -> str:
    if isinstance(cell, Decimal):
        return f"{cell.normalize():f}"
    if isinstance(cell, date):
        return cell.isoformat()
    return "" if cell is None else str(cell)


def _csv_cell(cell: Cell) -> str:
    return guarded(cell) if isinstance(cell, str) else _text(cell)


def _write_sheet(sheet: Any, table: Table) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def as_text(value: Cell) -> Any:
        cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub("\ufffd", _text(value)))
        cell.data_type, cell.number_format = "s", "@"
        return cell

    for at, heading in enumerate(table.columns):
        sample = [row[at] for row in table.rows[:200] if at < len(row)]
        column = sheet.column_dimensions[get_column_letter(at + 1)]
        column.width = min(50, 3 + max(len(_text(cell)) for cell in [heading, *sample]))
        if any(isinstance(cell, str) for cell in sample):
            column.number_format = "@"  # So that an id typed into a new row keeps its zeros.
    sheet.freeze_panes = "A2"
    headings = [as_text(heading) for heading in table.columns]
    for cell in headings:
        cell.font = Font(name="Calibri", size=11, bold=True)
    sheet.append(headings)
    for row in table.rows:
        sheet.append([cell if _needs_no_text(cell) else as_text(cell) for cell in row])


def _needs_no_text(cell: Cell) -> bool:
    if isinstance(cell, int | Decimal):
        return len(_text(cell).replace(".", "")) <= _MOST_EXACT_DIGITS
    return cell is None or isinstance(cell, float)
