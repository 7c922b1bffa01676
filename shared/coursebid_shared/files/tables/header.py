"""Matches a table's headings with its columns."""

import re
from collections.abc import Collection
from difflib import get_close_matches

from coursebid_shared.files.bounds import MAX_COLUMNS
from coursebid_shared.files.cells.ids import identifier
from coursebid_shared.files.cells.words import key, tidy
from coursebid_shared.files.findings import Findings, cited
from coursebid_shared.files.tables.choice import Table
from coursebid_shared.phrases import listed

USES = "uses:"

_USES = re.compile(r"uses?\s*[:_ ]\s*(.+)", re.IGNORECASE | re.DOTALL)


def read_header(table: Table, limited: Collection[str], found: Findings) -> dict[str, int] | None:
    """The position of each column, or None when the rows cannot be read.

    A heading that names one of the `limited` resources is that resource's column.
    """
    place = f"{table.sheet.place}, row {table.sheet.rows[table.header][0]}"
    headings = [tidy(heading)[:300] for heading in table.headings]
    if any(headings[MAX_COLUMNS:]):
        found.refuse(place, f"has over {MAX_COLUMNS} columns.")
        return None
    if table.missing:
        seen = ", ".join(cited(heading) for heading in headings[:12] if heading)
        lacking = listed(map(cited, table.missing), "or")
        found.refuse(place, f"the header has no column {lacking}. It has {seen}.")
        return None

    meanings = [_column(table, heading, limited) for heading in headings[:MAX_COLUMNS]]
    positions: dict[str, int] = {}
    for column in filter(None, dict.fromkeys(meanings)):
        spots = [at for at, meaning in enumerate(meanings) if meaning == column]
        # A column's own name outranks a synonym.
        spots = [at for at in spots if key(headings[at]) == key(column)] or spots
        positions[column] = spots[0]
        if len(spots) > 1:
            rivals = listed(cited(headings[at]) for at in spots)
            found.refuse(place, f'the columns {rivals} all mean "{column}". Keep one, or rename.')
            return None
    unused = [text for at, text in enumerate(headings) if text and at not in positions.values()]
    _report_unused(table, unused, positions, place, found)
    return positions


def resource_named(text: str) -> str | None:
    named = _USES.fullmatch(text)
    return identifier(named[1]) if named else None


def _column(table: Table, heading: str, limited: Collection[str]) -> str | None:
    if not table.layout.has_resources:
        return table.layout.column(heading)
    resource = resource_named(heading)
    if resource is None and (column := table.layout.column(heading)):
        return column
    if resource not in limited:
        alike = (name for name in limited if key(name) == key(resource or heading) != "")
        resource = next(alike, resource)
    return USES + resource if resource else None


def _report_unused(
    table: Table, unused: list[str], present: Collection[str], place: str, found: Findings
) -> None:
    meanings = table.layout.columns.meanings
    absent = [spelling for spelling, column in meanings.items() if column not in present]
    for heading in unused:
        # Dropping a misspelt column would quietly drop its rule.
        if near := get_close_matches(key(heading), absent, n=1, cutoff=0.9):
            remedy = f'Did you mean "{meanings[near[0]]}"? If not, give it a name less like that.'
            found.refuse(place, f"there is no column {cited(heading)}. {remedy}")
    if unused:
        columns = listed(map(cited, unused))
        text = f"the columns {columns} are" if len(unused) > 1 else f"the column {columns} is"
        found.warn(table.sheet.place, f"{text} not used.")
