"""Applies an upload in one transaction. A preview does the same, and takes it back."""

from collections.abc import Iterator

from pydantic import BaseModel, Field
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.auctions import editing, store
from coursebid_admin.auctions.changes import changes_between
from coursebid_admin.auctions.store import Summary
from coursebid_admin.audit import log
from coursebid_admin.uploads.merging import merged
from coursebid_shared.errors import BadInput, Infeasible, Problem
from coursebid_shared.files import Preview, Source
from coursebid_shared.http.problems import Fault
from coursebid_shared.model import Course, RosterEntry, Setup
from coursebid_shared.model.protocol import Terms
from coursebid_shared.phrases import counted, listed

STUDENTS_SHOWN = 5


class UploadPreview(BaseModel):
    acceptable: bool = Field(description="The same upload would be applied.")
    problems: list[Fault] = Field(description="All that stands in the way, by file and row.")
    warnings: list[str]
    sources: list[Source] = Field(description="Which file or sheet was read as which table.")
    name: str = ""
    courses: list[Course] = Field(default=[], description="As they were read.")
    students: int | None = Field(default=None, description="Null when the files hold no roster.")
    first_students: list[RosterEntry] = []
    changes: list[str] = Field(default=[], description="To an auction that exists.")


async def apply(
    db: AsyncConnection, found: Preview, name: str, target: Summary | None, actor: str
) -> Summary:
    """To `target`, which the caller has locked, or else to a new draft."""
    if found.problems:
        raise BadInput(found.problems)
    if target is None:
        assert found.setup is not None
        auction = await editing.create(db, _named(found.setup, name), actor)
    else:
        auction = target.id
        current = await store.setup(db, auction)
        await editing.change_setup(db, target, _named(_laid_over(current, found), name), actor)
    if found.students is not None:
        await editing.change_roster(db, await store.summary(db, auction), found.roster, actor)
    places = listed(list(dict.fromkeys(source.place for source in found.sources)))
    await log.record(db, auction, actor, "upload", f"From {places}.")
    return await store.summary(db, auction)


async def rehearse(
    db: AsyncConnection, found: Preview, name: str, target: Summary | None, actor: str
) -> UploadPreview:
    problems: list[Problem] = []
    changes: list[str] = []
    before = await store.terms(db, target.id) if target else None
    rehearsal = await db.begin_nested()
    try:
        applied = await apply(db, found, name, target, actor)
        if before:
            changes = list(_changes(before, await store.terms(db, applied.id)))
    except BadInput as error:
        problems = error.problems
    except Infeasible as error:
        problems = [Problem(str(error), place="The rules")]
    await rehearsal.rollback()
    roster, tables = found.roster, {source.table for source in found.sources}
    return UploadPreview(
        acceptable=not problems,
        problems=[Fault(place=p.where, path=list(p.path), cause=p.cause) for p in problems],
        warnings=found.warnings,
        sources=found.sources,
        name=name or (found.setup.name if found.setup else ""),
        courses=found.setup.courses if found.setup and "courses" in tables else [],
        students=None if found.students is None else len(roster),
        first_students=roster[:STUDENTS_SHOWN],
        changes=changes,
    )


def _named(setup: Setup, name: str) -> Setup:
    return setup.model_copy(update={"name": name}) if name else setup


def _laid_over(current: Setup, found: Preview) -> Setup:
    if found.setup is None:
        return current
    if found.whole:
        return _named(found.setup, found.setup.name or current.name)
    return merged(current, found.setup, {source.table for source in found.sources})


def _changes(before: Terms, after: Terms) -> Iterator[str]:
    yield from (change.detail for change in changes_between(before.setup, after.setup))
    old, new = ({entry.id: entry for entry in terms.roster} for terms in (before, after))
    changed = {name for name in old.keys() & new.keys() if old[name] != new[name]}
    fields = [
        field.replace("_", " ")
        for field in RosterEntry.model_fields
        if any(getattr(old[name], field) != getattr(new[name], field) for name in changed)
    ]
    moves = {
        "Added": new.keys() - old.keys(),
        "Removed": old.keys() - new.keys(),
        f"Changed {listed(fields)} for": changed,
    }
    for verb, names in moves.items():
        if names:
            more = ", …" if len(names) > STUDENTS_SHOWN else "."
            some = ", ".join(sorted(names)[:STUDENTS_SHOWN])
            yield f"{verb} {counted(len(names), 'student')}: {some}{more}"
