"""Decides which sheet is which table, by its name or else by its header."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from coursebid_shared.files.cells.words import key
from coursebid_shared.files.circumstances import Circumstances
from coursebid_shared.files.findings import Findings
from coursebid_shared.files.sheets.sheet import Sheet
from coursebid_shared.files.tables.layouts import (
    LAYOUTS,
    MOST_ROWS_ABOVE_HEADER,
    Layout,
    table_named_by,
)
from coursebid_shared.phrases import listed


@dataclass(frozen=True)
class Source:
    """A file or sheet, and the table that it was read as."""

    place: str
    table: str
    rows: int
    filled_in: tuple[str, ...] = ()
    """Columns that it lacks, and that were given one value for all rows."""


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    layout: Layout
    header: int
    """The index of the header among the sheet's rows."""
    filled_in: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, sheet: Sheet, layout: Layout) -> "Table":
        """The header is the first row with the most of the required columns."""
        top = sheet.rows[: MOST_ROWS_ABOVE_HEADER + 1]
        known = [layout.columns_among(cells) for _, cells in top]
        fit = [(len(columns.intersection(layout.required)), len(columns)) for columns in known]
        return cls(sheet, layout, fit.index(max(fit)))

    @property
    def headings(self) -> list[str]:
        return self.sheet.rows[self.header][1]

    @property
    def missing(self) -> list[str]:
        present = self.layout.columns_among(self.headings).union(self.filled_in)
        return [column for column in self.layout.required if column not in present]

    @property
    def source(self) -> Source:
        rows = len(self.sheet.rows) - self.header - 1
        return Source(self.sheet.place, self.layout.name, rows, tuple(self.filled_in))

    def filled_with(self, values: Mapping[str, int]) -> "Table":
        return replace(self, filled_in={c: str(values[c]) for c in self.missing if c in values})


def choose_tables(
    sheets: Sequence[Sheet], given: Circumstances, found: Findings
) -> dict[str, Table]:
    needed, all_opened = given.needed, not found.problems
    candidates: dict[str, list[Table]] = defaultdict(list)
    for sheet in sheets:
        if not sheet.rows:
            found.refuse(sheet.place, "is empty.")
        elif table := _recognise(sheet, needed[0] if len(sheets) == 1 else None):
            candidates[table.layout.name].append(table)
        else:
            found.warn(sheet.place, "is not used: neither its name nor its columns are a table's.")

    wanted = LAYOUTS if "courses" in needed else needed
    tables = {name: _one_of(candidates[name], found) for name in wanted if candidates[name]}
    if "students" in tables:
        tables["students"] = tables["students"].filled_with(given.for_everyone)
    if given.standing and tables:
        needed = ()
    for name in dict.fromkeys([*needed, *(["students"] if "bids" in tables else [])]):
        if name not in tables and all_opened:
            columns = listed(LAYOUTS[name].required)
            remedy = f'Add {name}.csv, or a sheet "{name}", with the columns {columns}.'
            found.refuse("", f"There is no table of {name}. {remedy}")
    return tables


def _recognise(sheet: Sheet, expected: str | None) -> Table | None:
    named = next(filter(None, map(table_named_by, sheet.names)), None)
    if named and key(sheet.names[0]) == named:
        return Table.of(sheet, LAYOUTS[named])
    tables = [Table.of(sheet, LAYOUTS[name]) for name in filter(None, [named, *LAYOUTS])]
    if complete := [table for table in tables if not table.missing]:
        return complete[0]
    meant = table_named_by(sheet.names[0]) or ("students" if _lists_people(sheet) else expected)
    return Table.of(sheet, LAYOUTS[meant]) if meant else None


def _lists_people(sheet: Sheet) -> bool:
    """A registrar's class list, which knows nothing of points."""
    table = Table.of(sheet, LAYOUTS["students"])
    columns = {key(heading): table.layout.column(heading) for heading in table.headings}
    ids = [heading for heading, column in columns.items() if column == "id"]
    return bool(ids) and (
        ids != ["id"] or not {"email", "family_name"}.isdisjoint(columns.values())
    )


def _one_of(tables: list[Table], found: Findings) -> Table:
    name = tables[0].layout.name
    exact = [table for table in tables if key(table.sheet.names[0]) == name]
    best, *rivals = exact or [table for table in tables if not table.missing] or tables
    for rival in rivals:
        found.refuse(rival.sheet.place, f"holds {name}, as {best.sheet.place} does. Keep one.")
    for table in tables if not rivals else ():
        if table is not best:
            found.warn(table.sheet.place, f"is not used: the {name} are in {best.sheet.place}.")
    return best
