"""The table of programmes: one requirement a row."""

from collections.abc import Iterable
from typing import Any

from coursebid_shared.errors import FieldPath
from coursebid_shared.files.cells.ids import identifier
from coursebid_shared.files.cells.numbers import whole_number
from coursebid_shared.files.findings import cited
from coursebid_shared.files.tables.catalogue import Catalogue
from coursebid_shared.files.tables.rows import Row
from coursebid_shared.model import Requirement


def read_programmes(
    rows: Iterable[Row], catalogue: Catalogue, places: dict[FieldPath, str]
) -> list[dict[str, Any]]:
    programmes: list[dict[str, Any]] = []
    indices: dict[str, int] = {}
    for row in rows:
        requirement = _requirement(row, catalogue)
        if (name := row.require("programme", identifier)) is None:
            continue
        if (index := indices.setdefault(name, len(programmes))) == len(programmes):
            programmes.append({"id": name, "requirements": []})
            places["programmes", index] = row.place()
        programme = programmes[index]
        if (title := row.text("title")) and programme.setdefault("title", title) != title:
            row.refuse("title", f"an earlier row calls the programme {cited(programme['title'])}.")
        if requirement:
            number = len(programme["requirements"])
            places["programmes", index, "requirements", number] = row.place("choose")
            programme["requirements"].append(requirement)
    return programmes


def _requirement(row: Row, catalogue: Catalogue) -> Requirement | None:
    if not any(map(row.text, ("requirement", "courses", "choose"))):
        return None
    fields = {
        "name": row.text("requirement"),
        "courses": row.require("courses", catalogue.names_in),
        "choose": None if row.text("choose").lower() == "all" else row.get("choose", whole_number),
    }
    return row.record(Requirement, fields)
