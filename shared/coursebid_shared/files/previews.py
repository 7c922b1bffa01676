"""The one reader behind the command line and uploads: from named bytes to records or problems."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import tzinfo
from typing import Any

from coursebid_shared.errors import BadInput, Problem
from coursebid_shared.files.bounds import MAX_BYTES, MAX_FILES, MEGABYTE
from coursebid_shared.files.circumstances import Circumstances
from coursebid_shared.files.doubts import doubts
from coursebid_shared.files.findings import Findings, TooManyProblems, refusal
from coursebid_shared.files.json_text import parse_json
from coursebid_shared.files.sheets import read_sheets
from coursebid_shared.files.tables.assembly import read_tables
from coursebid_shared.files.tables.choice import Source, choose_tables
from coursebid_shared.model import Auction, Record, RosterEntry, Setup, Student, parse
from coursebid_shared.model.references import repeated_ids

_Parts = tuple[Setup | None, list[Student] | None, list[Source]]


@dataclass(frozen=True)
class Preview:
    """What some files hold. With any problem there are no records, so none is applied in part."""

    setup: Setup | None
    students: list[Student] | None
    sources: list[Source]
    problems: list[Problem]
    warnings: list[str]
    whole: bool = False
    """From a JSON file, which speaks of every part of an auction. Tables may leave parts out."""

    @property
    def roster(self) -> list[RosterEntry]:
        fields = RosterEntry.model_fields
        return [
            RosterEntry.model_construct(**{name: getattr(student, name) for name in fields})
            for student in self.students or []
        ]


class _Roster(Record):
    students: list[Student]


def preview(
    files: Mapping[str, bytes],
    *,
    zone: tzinfo | None = None,
    for_everyone: Mapping[str, int] | None = None,
    standing: Setup | None = None,
) -> Preview:
    """Reads a set-up, with any students and bids. `Circumstances` explains the options."""
    return _preview(files, Circumstances(("courses",), zone, for_everyone or {}, standing))


def preview_roster(
    files: Mapping[str, bytes], *, for_everyone: Mapping[str, int] | None = None
) -> Preview:
    """Reads the students alone."""
    return _preview(files, Circumstances(("students",), for_everyone=for_everyone or {}))


def preview_auction(files: Mapping[str, bytes]) -> Preview:
    """Reads a whole auction, as solving needs it."""
    return _preview(files, Circumstances(("courses", "students", "bids")))


def _preview(files: Mapping[str, bytes], given: Circumstances) -> Preview:
    found = Findings()
    parts: _Parts = None, None, []
    with suppress(TooManyProblems), found.gathering():
        parts = _read(files, given, found)
    setup, students, sources = parts
    if found.problems:
        return Preview(None, None, sources, found.problems_by_row(), found.warnings)
    for doubt in doubts(setup, students or []) if setup else ():
        found.warn("", doubt)
    whole = any(_is_json(name, data) for name, data in files.items())
    return Preview(setup, students, sources, [], found.warnings, whole)


def _read(files: Mapping[str, bytes], given: Circumstances, found: Findings) -> _Parts:
    if len(files) > MAX_FILES or sum(map(len, files.values())) > MAX_BYTES:
        raise BadInput(f"At most {MAX_FILES} files of {MAX_BYTES // MEGABYTE} MB in all are read.")
    for name, data in files.items():
        if _is_json(name, data):
            if len(files) > 1:
                raise refusal(name, "a JSON file holds the whole auction, so give it alone.")
            return _from_json(name, parse_json(data, name, found.warn), given.needed)
    tables = choose_tables(read_sheets(files, found), given, found)
    sources = [table.source for table in tables.values()]
    return *read_tables(tables, given, found), sources


def _is_json(name: str, data: bytes) -> bool:
    opening = data[:400].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return name.lower().endswith(".json") or bool(re.match(rb'\s*\{\s*["}]', opening))


def _from_json(name: str, document: Any, needed: tuple[str, ...]) -> _Parts:
    setup: Setup | None = None
    students: list[Student] | None = None
    try:
        if not isinstance(document, dict):
            raise BadInput('must hold one object, as in {"courses": [...], "students": [...]}.')
        if document.get("format") == "coursebid-result/1":
            raise BadInput("is a result, where an auction is expected.")
        if "courses" not in needed:
            students = _roster_in(document)
        elif "students" in needed or "students" in document:
            auction = parse(Auction, document)
            setup, students = auction.setup, auction.students
        else:
            setup = parse(Setup, document)
    except BadInput as error:
        raise BadInput(_located(problem, name, document) for problem in error.problems) from None
    tables = [table for table in ("courses", "students") if table in document]
    counted = [table for table in tables if setup or table == "students"]
    return setup, students, [Source(name, table, len(document[table])) for table in counted]


def _roster_in(document: dict[str, Any]) -> list[Student]:
    wanted = {key: value for key, value in document.items() if key not in Setup.model_fields}
    students = parse(_Roster, wanted).students
    if problems := list(repeated_ids(students, "students", "student")):
        raise BadInput(problems)
    return students


def _located(problem: Problem, name: str, document: Any) -> Problem:
    """Adds the file and the record's id, which is easier to find than its index."""
    place = f"{name}, {problem.where}" if problem.where else name
    with suppress(LookupError, TypeError):
        owner = document[problem.path[0]][problem.path[1]]["id"]
        if isinstance(owner, str) and problem.path[2] != "id":
            place += f' (of "{owner[:60]}")'
    return Problem(problem.cause, problem.path, place)
