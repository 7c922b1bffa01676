"""The rows of a table. A row notes each of its problems and goes on, so that all are found."""

import re
from collections.abc import Callable, Collection, Iterator
from decimal import Decimal
from typing import Any, TypeVar

from pydantic import ValidationError

from coursebid_shared.files.bounds import MAX_CELL_LENGTH, MAX_COLUMNS
from coursebid_shared.files.cells.numbers import amount
from coursebid_shared.files.cells.words import means_nothing, tidy
from coursebid_shared.files.findings import Findings, cited
from coursebid_shared.files.sheets.sheet import Unreadable
from coursebid_shared.files.tables.choice import Table
from coursebid_shared.files.tables.header import USES, read_header
from coursebid_shared.model import Record
from coursebid_shared.model.parsing import problems_from

T = TypeVar("T")
R = TypeVar("R", bound=Record)

_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|NAME\?|(?:REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!|#+)")
_TOTAL = re.compile(r"(?:grand |sub-?)?totals?:?", re.IGNORECASE)
_SPLIT_NUMBER = re.compile(r"(?:^|\n)[1-9]\d{0,2}\n(\d{3})(?:\.\d+)?(?=\n|$)")


class Row:
    __slots__ = ("_cells", "_faulty", "_found", "_positions", "_table", "number")

    def __init__(
        self,
        table: Table,
        positions: dict[str, int],
        number: int,
        cells: list[str],
        found: Findings,
    ) -> None:
        self._table, self._positions, self._cells, self._found = table, positions, cells, found
        self._faulty: set[str] = set()
        self.number = number

    def text(self, column: str) -> str:
        at = self._positions.get(column)
        if at is None:
            return self._table.filled_in.get(column, "")
        if at >= len(self._cells):
            return ""
        cell = self._cells[at]
        if isinstance(cell, Unreadable):
            self.refuse(column, cell)
        elif len(cell) > MAX_CELL_LENGTH:
            self.refuse(column, f"is longer than {MAX_CELL_LENGTH:,} characters.")
        elif "#" in cell and _SPREADSHEET_ERROR.fullmatch(cell.strip()):
            self.refuse(column, f"holds the spreadsheet error {cell.strip()}.")
        else:
            return tidy(cell) if type(cell) is str else cell
        return ""

    def get(self, column: str, parser: Callable[[str], T]) -> T | None:
        """None when the cell is empty, says "none" or the like, or has a problem."""
        text = self.text(column)
        return None if means_nothing(text) else self.parse(column, text, parser)

    def require(self, column: str, parser: Callable[[str], T]) -> T | None:
        if text := self.text(column):
            return self.parse(column, text, parser)
        self.refuse(column, "must not be empty.")
        return None

    def parse(self, column: str, text: str, parser: Callable[[str], T]) -> T | None:
        try:
            return parser(text)
        except ValueError as error:
            self.refuse(column, str(error))
            return None

    def amount(self, text: str) -> Decimal:
        return amount(text, decimal_comma=self._table.sheet.delimiter in (";", "\t"))

    def uses(self) -> dict[str, Decimal]:
        columns = (column for column in self._positions if column.startswith(USES))
        amounts = {column.removeprefix(USES): self.get(column, self.amount) for column in columns}
        return {name: used for name, used in amounts.items() if used is not None}

    def record(self, model: type[R], fields: dict[str, Any]) -> R | None:
        given = {name: value for name, value in fields.items() if value is not None}
        try:
            return model.model_validate(given)
        except ValidationError as error:
            for problem in problems_from(error.errors(), model):
                field, *rest = problem.path
                self.refuse(f"{USES}{rest[0]}" if field == "uses" else str(field), problem.cause)
            return None

    def refuse(self, column: str, cause: str) -> None:
        """Only the first problem of a cell is noted, since the others follow from it."""
        if column not in self._faulty:
            self._faulty.add(column)
            self._found.refuse(self.place(column), cause)

    def warn(self, text: str) -> None:
        self._found.warn(self.place(), text)

    def place(self, column: str = "") -> str:
        if column in self._positions:
            column = tidy(self._table.headings[self._positions[column]])[:60]
        return f"{self._table.sheet.place}, row {self.number}{', ' if column else ''}{column}"


def rows_of(table: Table | None, found: Findings, limited: Collection[str] = ()) -> Iterator[Row]:
    if table is None or (positions := read_header(table, limited, found)) is None:
        return
    required = [positions[column] for column in table.layout.required if column in positions]
    for number, cells in table.sheet.rows[: table.header]:
        if _looks_like_data(cells, required):
            cause = "looks like data, but stands above the header. Move the header to the top."
            found.refuse(f"{table.sheet.place}, row {number}", cause)

    unnamed = [at for at, heading in enumerate(table.headings[:MAX_COLUMNS]) if not heading.strip()]
    for number, cells in table.sheet.rows[table.header + 1 :]:
        row = Row(table, positions, number, cells, found)
        if _is_total(cells, required[0]) and "value" not in positions:
            row.warn("is a row of totals, and is left out.")
            continue
        if surplus := _surplus(table, cells):
            row.refuse("", surplus)
        if unnamed and (stray := _stray(cells, unnamed)):
            row.warn(f"{cited(stray)} is in a column without a heading, which is not used.")
            unnamed = []
        yield row


def _looks_like_data(cells: list[str], required: list[int]) -> bool:
    values = [cells[at].strip() if at < len(cells) else "" for at in required]
    return all(values) and values[-1].isdigit() and not values[0].endswith(":")


def _is_total(cells: list[str], id_position: int) -> bool:
    label = "".join(cells[id_position : id_position + 1]) or next(filter(None, cells))
    return bool(_TOTAL.fullmatch(label.strip()))


def _stray(cells: list[str], positions: list[int]) -> str:
    return next((cells[at] for at in positions if at < len(cells) and cells[at].strip()), "")


def _surplus(table: Table, cells: list[str]) -> str | None:
    """Catches a comma that was meant as part of a cell, which shifts all that follows."""
    width, delimiter = min(len(table.headings), MAX_COLUMNS), table.sheet.delimiter
    if delimiter == "," and (len(cells) > width or "000" in cells):
        split = _SPLIT_NUMBER.search("\n".join(cells))
        if split and (len(cells) > width or split[1] == "000"):
            number = split[0].strip().replace("\n", ",")
            return f"the comma in {number} splits it over two cells. Take it out, or add quotes."
    if len(cells) > width and (extra := "".join(cells[width:]).strip()):
        remedy = "Put a cell that holds the separator in quotes." if delimiter else "Add one."
        return f"{cited(extra)} is beyond the last heading. {remedy}"
    return None
