"""The ids that a table defines, for finding repeats and checking references."""

from collections.abc import Iterable

from coursebid_shared.errors import did_you_mean
from coursebid_shared.files.cells.ids import identifier
from coursebid_shared.files.findings import cited
from coursebid_shared.files.tables.choice import Table
from coursebid_shared.files.tables.rows import Row

# Finding the nearest id takes time for each known id, so only so many are compared in all.
MOST_COMPARISONS = 50_000


class Register:
    def __init__(self, noun: str, table: Table | None, known: Iterable[str] = ()) -> None:
        self.rows = dict.fromkeys(known, 0)
        self._noun = noun
        self._is_empty = table is not None and not table.source.rows
        self._hints: dict[str, str] = {}

    def add(self, row: Row) -> str | None:
        name = row.require("id", identifier)
        if name is not None and (first := self.rows.setdefault(name, row.number)) != row.number:
            remedy = "Keep one, or give each its own id."
            twice = f"the {self._noun} {cited(name)} is listed twice, first in row {first}."
            row.refuse("id", f"{twice} {remedy}")
        return name

    def check(self, names: Iterable[str], row: Row, column: str) -> None:
        unknown = [name for name in names if name not in self.rows]
        # Where the defining table could not be read, that is the one problem worth naming.
        if unknown and (self.rows or self._is_empty):
            causes = (f"there is no {self._noun} {cited(n)}.{self._hint(n)}" for n in unknown[:5])
            row.refuse(column, " Also, ".join(causes))

    def _hint(self, name: str) -> str:
        if name not in self._hints:
            affordable = len(self._hints) * max(len(self.rows), 100) < MOST_COMPARISONS
            self._hints[name] = self._nearest(name) if affordable else ""
        return self._hints[name]

    def _nearest(self, name: str) -> str:
        for known in self.rows:
            if known.lstrip("0") == name.lstrip("0"):
                return f' Did you mean "{known}"? A spreadsheet drops leading zeros from numbers.'
        return did_you_mean(name[:200], self.rows)
