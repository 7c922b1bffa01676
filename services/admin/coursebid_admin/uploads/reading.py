"""From the fields of an upload to what its files hold."""

import asyncio
import re
from collections import Counter
from dataclasses import replace
from datetime import tzinfo
from typing import Literal

from fastapi import UploadFile
from pydantic import BaseModel, ConfigDict, Field

from coursebid_shared.errors import BadInput, Problem
from coursebid_shared.files import Preview, preview, preview_roster
from coursebid_shared.files.cells.dates import time_zone
from coursebid_shared.files.findings import printable
from coursebid_shared.model import Setup
from coursebid_shared.model.fields import Count, Points, Text
from coursebid_shared.phrases import counted

_FOR_EVERYONE = "For every student, if the table of students has no such column."


class Upload(BaseModel):
    model_config = ConfigDict(extra="forbid")

    files: list[UploadFile] = Field(
        description="Tables as CSV, TSV, xlsx or a zip of them, or one auction file as JSON."
    )
    name: Text = Field(default="", description="For the auction, in place of any in the files.")
    zone: Text = Field(
        default="", description="Of any date that names none.", examples=["Europe/Oslo"]
    )
    points: Points | None = Field(default=None, description=_FOR_EVERYONE)
    max_courses: Count | None = Field(default=None, description=_FOR_EVERYONE)


class UploadAsNew(Upload):
    approval: Literal["none", "each_round", "final"] | None = Field(
        default=None, description="Unless the files set it."
    )


class UploadToAuction(Upload):
    only: Literal["students"] | None = Field(default=None, description="Read the roster alone.")


async def read(upload: Upload, standing: Setup | None = None) -> Preview:
    """`standing` is the set-up that the upload is to change."""
    names = [_name_of(file) for file in upload.files]
    if twice := [name for name, count in Counter(names).items() if count > 1]:
        cause = "is given twice. Keep one, or rename the other."
        return Preview(None, None, [], [Problem(cause, place=name) for name in twice], [])
    files = {name: await file.read() for name, file in zip(names, upload.files, strict=True)}
    everyone = upload.model_dump(include={"points", "max_courses"}, exclude_none=True)
    if isinstance(upload, UploadToAuction) and upload.only:
        found = await asyncio.to_thread(preview_roster, files, for_everyone=everyone)
    else:
        found = await asyncio.to_thread(
            preview, files, zone=_zone(upload.zone), for_everyone=everyone, standing=standing
        )
    if isinstance(upload, UploadAsNew) and upload.approval and found.setup:
        approval = found.setup.model_dump(include={"approval"}, exclude_unset=True)
        setup = found.setup.model_copy(update=approval or {"approval": upload.approval})
        found = replace(found, setup=setup)
    return replace(found, warnings=[*_left_out(found), *found.warnings])


def _name_of(file: UploadFile) -> str:
    return printable(re.split(r"[/\\]", file.filename or "")[-1][-200:]) or "upload"


def _zone(name: str) -> tzinfo | None:
    try:
        return time_zone(name) if name else None
    except ValueError as error:
        raise BadInput([Problem(str(error), ("zone",))]) from None


def _left_out(found: Preview) -> list[str]:
    students = found.students or []
    notes = []
    if bids := sum(len(student.bids) for student in students):
        notes.append(
            f"The files hold {counted(bids, 'bid')}, which are not imported: students place their "
            'own once the auction starts. To try these bids, run "coursebid solve" on the files.'
        )
    if held := sum(len(student.held) for student in students):
        notes.append(
            f"The files hold {counted(held, 'held seat')}, which are not imported: a seat is held "
            "only once it is won here."
        )
    return notes
