"""The one way by which an auction's terms come to be and change."""

import asyncio
import secrets
from collections.abc import Sequence
from uuid import uuid4

from sqlalchemy import insert
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.auctions import store
from coursebid_admin.auctions.changes import changes_between, roster_change
from coursebid_admin.auctions.promises import broken_promises, clashes_among_held, may_clash_anew
from coursebid_admin.auctions.store import Summary
from coursebid_admin.auctions.tables import auctions, students
from coursebid_admin.audit import log
from coursebid_admin.feasibility import require_feasible
from coursebid_admin.rounds import judging, results
from coursebid_shared.errors import BadInput, Conflict, Problem, StaleEdit
from coursebid_shared.events.oversight import TermsChanged
from coursebid_shared.events.rounds import AuctionAnnounced
from coursebid_shared.messaging import outbox
from coursebid_shared.model import RosterEntry, Setup
from coursebid_shared.model.protocol import Terms
from coursebid_shared.model.references import repeated_ids
from coursebid_shared.phrases import counted
from coursebid_shared.storage.columns import insert_many
from coursebid_shared.storage.database import now


async def create(db: AsyncConnection, setup: Setup, actor: str) -> str:
    await asyncio.to_thread(require_feasible, setup)
    auction = uuid4().hex
    # Small enough for JavaScript to carry exactly.
    setup = _seeded(setup, secrets.randbits(48))
    await db.execute(insert(auctions).values(id=auction, name=setup.name, setup=setup))
    await log.record(db, auction, actor, "create", f"With {counted(len(setup.courses), 'course')}.")
    return auction


async def for_editing(db: AsyncConnection, auction: str, if_revision: int | None = None) -> Summary:
    """Locks the auction, for `change_setup` or `change_roster` to follow."""
    summary = await store.summary(db, auction, lock=True)
    summary.require("draft", "running")
    if if_revision not in (None, summary.revision):
        raise StaleEdit(
            f"The auction is at revision {summary.revision}, and this edit is of revision "
            f"{if_revision}. Nothing was changed. Load it again."
        )
    if await results.is_ending(db, summary):
        raise Conflict("The last round is decided, so the terms can no longer change.")
    return summary


async def change_setup(db: AsyncConnection, summary: Summary, setup: Setup, actor: str) -> None:
    before = await store.terms(db, summary.id)
    setup = _seeded(setup, before.setup.seed)
    if setup == before.setup:
        return
    after = before.model_copy(update={"setup": setup})
    await _require_workable(db, summary, before, after)
    for action, detail, courses in changes_between(before.setup, setup):
        await log.record(db, summary.id, actor, action, detail, courses=courses)
    await adopt(db, summary, after)


async def change_roster(
    db: AsyncConnection, summary: Summary, roster: Sequence[RosterEntry], actor: str
) -> None:
    if problems := list(repeated_ids(roster, "students", "student")):
        raise BadInput(problems)
    before = await store.terms(db, summary.id)
    # A random ticket, unlike one made from the id, gives nobody away in an export.
    tickets = {entry.id: entry.ticket for entry in before.roster}
    roster = [
        e.model_copy(update={"ticket": tickets.get(e.id) or e.ticket or secrets.token_hex(12)})
        for e in roster
    ]
    if roster == before.roster:
        return
    after = before.model_copy(update={"roster": roster})
    await _require_workable(db, summary, before, after)
    if rows := [{"id": name} for name in sorted(entry.id for entry in roster)]:
        await db.execute(insert_many(students, rows).on_conflict_do_nothing())
    await log.record(db, summary.id, actor, "set_roster", roster_change(before.roster, roster))
    await adopt(db, summary, after)


async def adopt(db: AsyncConnection, summary: Summary, terms: Terms) -> None:
    """Stores terms that were checked, as the next revision, and tells whoever depends on them."""
    terms = terms.model_copy(update={"revision": summary.revision + 1})
    await store.change(
        db,
        summary.id,
        revision=terms.revision,
        name=terms.setup.name,
        setup=terms.setup,
        roster=terms.roster,
        students=len(terms.roster),
    )
    if summary.stage != "draft":
        await outbox.send(db, TermsChanged(auction=summary.id, terms=terms))
        await judging.solve_again_if_held(db, summary.id, terms, "The terms have changed.")


async def start(db: AsyncConnection, auction: str, actor: str) -> None:
    summary = await store.summary(db, auction, lock=True)
    summary.require("draft")
    terms = await store.terms(db, auction)
    ends_at = terms.setup.schedule.ends_at
    if ends_at and ends_at <= await now(db):
        cause = f"{ends_at:%Y-%m-%d %H:%M} UTC has passed. Set a later end, or none."
        raise BadInput([Problem(cause, ("schedule", "ends_at"))])
    await store.change(db, auction, stage="running")
    await log.record(db, auction, actor, "start", f"With {counted(summary.students, 'student')}.")
    await outbox.send(db, AuctionAnnounced(auction=auction, terms=terms))


async def _require_workable(
    db: AsyncConnection, summary: Summary, before: Terms, after: Terms
) -> None:
    held = await results.seats_held(db, summary.id, before.setup)
    if summary.stage == "running" and (
        problems := list(broken_promises(before, after, held, summary.cancelled_courses))
    ):
        raise BadInput(problems)
    if held and may_clash_anew(before.setup, after.setup):
        winners = (await results.offering(db, summary)).winners
        if problems := list(clashes_among_held(after.setup, winners)):
            raise BadInput(problems)
    if after.setup is not before.setup:
        await asyncio.to_thread(require_feasible, after.setup, held)


def _seeded(setup: Setup, seed: int | None) -> Setup:
    return setup if setup.seed is not None else setup.model_copy(update={"seed": seed})
