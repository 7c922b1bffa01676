"""Puts the tables together, and traces a fault between records back to its row."""

from collections.abc import Mapping
from typing import Any

from coursebid_shared.errors import BadInput, FieldPath
from coursebid_shared.files.circumstances import Circumstances
from coursebid_shared.files.findings import Findings
from coursebid_shared.files.tables.catalogue import Catalogue
from coursebid_shared.files.tables.choice import Table
from coursebid_shared.files.tables.limits import limit_names, read_limits
from coursebid_shared.files.tables.programmes import read_programmes
from coursebid_shared.files.tables.rows import rows_of
from coursebid_shared.files.tables.settings import read_settings
from coursebid_shared.files.tables.students import read_students
from coursebid_shared.model import Setup, Student, parse


def read_tables(
    tables: Mapping[str, Table], given: Circumstances, found: Findings
) -> tuple[Setup | None, list[Student] | None]:
    """The records are whole only if no problem is found."""
    limit_rows = list(rows_of(tables.get("limits"), found))
    places: dict[FieldPath, str] = {}
    limited = limit_names(limit_rows)
    if given.standing and "limits" not in tables:
        limited = list(given.standing.limits.resources)
    catalogue = Catalogue(tables, limited, places, found, given.standing)
    limits = read_limits(limit_rows, catalogue, places)
    fields = {
        "courses": catalogue.courses,
        "antirequisites": catalogue.antirequisites,
        "limits": limits,
        "programmes": read_programmes(rows_of(tables.get("programmes"), found), catalogue, places),
        **read_settings(list(rows_of(tables.get("settings"), found)), given.zone, places),
    }
    setup = _setup(fields, places, found) if "courses" in tables or given.standing else None
    return setup, read_students(tables, catalogue, found) if "students" in tables else None


def _setup(
    fields: dict[str, Any], places: Mapping[FieldPath, str], found: Findings
) -> Setup | None:
    try:
        return parse(Setup, fields)
    except BadInput as error:
        for problem in error.problems:
            owners = (problem.path[:length] for length in range(len(problem.path), 0, -1))
            place = next((places[path] for path in owners if path in places), problem.where)
            found.refuse(place, problem.cause)
        return None
