"""The table of limits: one rule a row, as `limit, value`."""

import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import Any

from coursebid_shared.errors import FieldPath
from coursebid_shared.files.cells.ids import identifier
from coursebid_shared.files.cells.numbers import whole_number
from coursebid_shared.files.cells.words import Keywords, key
from coursebid_shared.files.findings import cited
from coursebid_shared.files.tables.catalogue import Catalogue
from coursebid_shared.files.tables.rows import Row
from coursebid_shared.files.tables.settings import SETTINGS

KINDS = Keywords(
    {
        "max_offered": "maximum offered,max courses offered,maximum courses offered,max offerings",
        "not_together": "at most one of",
        "together": "run together,all or none",
        "antirequisites": "antirequisite",
    }
)
PREFIXES = Keywords(
    {
        "uses": "resource",
        "at_least": "min,minimum,area min",
        "at_most": "max,maximum,area max",
        "teaching_load": "load",
    }
)


def limit_names(rows: Iterable[Row]) -> list[str]:
    """The resources that have a limit."""
    kinds = (_kind(row.text("limit")) for row in rows)
    return list(dict.fromkeys(name for kind, name in kinds if kind == "uses" and name))


def read_limits(
    rows: Sequence[Row], catalogue: Catalogue, places: dict[FieldPath, str]
) -> dict[str, Any]:
    """The limits as plain data. Notes their places, and gives the catalogue its antirequisites."""
    limits: dict[str, Any] = {"not_together": [], "together": []}
    used = {name for course in catalogue.courses for name in course.uses}
    first_rows: dict[FieldPath, int] = {}
    for row in rows:
        if (label := row.require("limit", str)) is None:
            continue
        kind, name = _kind(label)
        if kind in ("not_together", "together", "antirequisites"):
            _add_list(limits, kind, row, catalogue, places)
            continue
        if kind == "uses" and name not in used and (cause := _misspelling(label)):
            row.refuse("limit", cause)
        path = _path(kind, name)
        if (first := first_rows.setdefault(path, row.number)) != row.number:
            row.refuse("limit", f"{cited(label)} is given twice, first in row {first}. Keep one.")
        value = row.get("value", row.amount if kind in ("uses", "teaching_load") else whole_number)
        if value is None:
            row.warn(f"{cited(label)} has no number, and does not bind.")
        else:
            _put(limits, path, value)
            places["limits", *path[:2]] = places["limits", *path] = row.place()
    return limits


def _kind(label: str) -> tuple[str, str]:
    prefix, colon, name = label.partition(":")
    if colon and (kind := PREFIXES.get(prefix)) and name.strip():
        return kind, _name(name.strip())
    kind = KINDS.get(label)
    return (kind, "") if kind else ("uses", _name(label))


def _name(text: str) -> str:
    return identifier(text) if re.fullmatch('".+"', text) else str(text)


def _path(kind: str, name: str) -> FieldPath:
    if kind == "max_offered":
        return (kind,)
    if kind in ("at_least", "at_most"):
        return "areas", name, kind
    return "resources" if kind == "uses" else kind, name


def _put(fields: dict[Any, Any], path: FieldPath, value: object) -> None:
    for step in path[:-1]:
        fields = fields.setdefault(step, {})
    fields[path[-1]] = value


def _add_list(
    limits: dict[str, Any], kind: str, row: Row, catalogue: Catalogue, places: dict[FieldPath, str]
) -> None:
    if kind == "antirequisites":
        names = row.require("value", catalogue.names_in) or []
        catalogue.add_antirequisites(names, row.place())
    else:
        names = catalogue.courses_in(row, "value")
        places["limits", kind, len(limits[kind])] = row.place()
        limits[kind].append([name for name in names if name in catalogue.ids.rows])
    if len(set(names)) == 1:
        row.warn(f'{kind} with one course has no effect. Join the courses in one cell with "+".')


def is_plain_resource(name: str) -> bool:
    """Whether the bare name reads as a resource, even when no course uses it."""
    return ":" not in name and _misspelling(name) is None


def _misspelling(label: str) -> str | None:
    """Any word may name a resource, so a misspelt rule would pass as one and not bind."""
    prefix, colon, _ = label.partition(":")
    if colon and PREFIXES.get(prefix):
        return None
    if SETTINGS.get(label):
        return f"{cited(label)} belongs in the table of settings."
    known = PREFIXES if colon else KINDS
    if near := get_close_matches(key(prefix[:60]), known.meanings, n=1, cutoff=0.7):
        return f'there is no limit {cited(prefix)}. Did you mean "{known.meanings[near[0]]}"?'
    return None
