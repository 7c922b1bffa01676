"""The table of settings: one a row, as `setting, value`."""

from collections.abc import Callable, Sequence
from datetime import tzinfo
from typing import Any

from coursebid_shared.errors import FieldPath
from coursebid_shared.files.cells import dates
from coursebid_shared.files.cells.numbers import whole_number
from coursebid_shared.files.cells.words import Keywords, key
from coursebid_shared.files.tables.rows import Row
from coursebid_shared.model import Schedule

SETTINGS = Keywords(
    {
        "name": "title,auction,auction name",
        "rounds": "kind of rounds",
        "pricing": "",
        "approval": "",
        "seed": "lottery seed",
        "round_seconds": "round length,round duration",
        "solve_seconds": "solve time,time limit",
        "ends_at": "ends,end,end date,deadline",
        "time_zone": "",
    }
)
_ROUNDS = Keywords({"provisional": "", "binding": ""})
_PRICING = Keywords({"pay_bid": "pay as bid,pay your bid", "clearing": "clearing price"})
_APPROVAL = Keywords({"none": "no", "each_round": "every round", "final": "final offering"})


def read_settings(
    rows: Sequence[Row], zone: tzinfo | None, places: dict[FieldPath, str]
) -> dict[str, Any]:
    """The settings as the fields of a set-up. Notes each one's place."""
    by_name: dict[str, Row] = {}
    for row in rows:
        name = row.require("setting", SETTINGS)
        if name and (first := by_name.setdefault(name, row)) is not row:
            row.refuse("setting", f"{name} is given twice, first in row {first.number}. Keep one.")
    if zone_row := by_name.pop("time_zone", None):
        zone = zone_row.get("value", dates.time_zone) or zone

    fields: dict[str, Any] = {"schedule": {}}
    for name, row in by_name.items():
        # Elsewhere "none" leaves a cell empty. Here it is a choice.
        read = row.require if name == "approval" and key(row.text("value")) == "none" else row.get
        if (value := read("value", _parser(name, row, zone))) is not None:
            scheduled = name in Schedule.model_fields
            (fields["schedule"] if scheduled else fields)[name] = value
            places[("schedule", name) if scheduled else (name,)] = row.place("value")
    return fields


def _parser(name: str, row: Row, zone: tzinfo | None) -> Callable[[str], object]:
    if name.endswith("_seconds"):
        unit_needed = not key(row.text("setting")).endswith("seconds")
        return lambda text: dates.seconds(text, unit_needed)
    parsers: dict[str, Callable[[str], object]] = {
        "name": str,
        "rounds": _ROUNDS,
        "pricing": _PRICING,
        "approval": _APPROVAL,
        "seed": whole_number,
        "ends_at": lambda text: dates.moment(text, zone),
    }
    return parsers[name]
