"""Cancelling an auction or a course, which refunds what was paid."""

import asyncio

from fastapi import APIRouter
from pydantic import Field
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.auctions import editing, store
from coursebid_admin.auctions.promises import with_statuses
from coursebid_admin.auctions.store import Summary
from coursebid_admin.audit import log
from coursebid_admin.feasibility import require_feasible
from coursebid_admin.rounds import results
from coursebid_shared.context import Ctx
from coursebid_shared.errors import BadInput, Infeasible, Problem, did_you_mean
from coursebid_shared.events.oversight import AuctionCancelled
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.messaging import outbox
from coursebid_shared.model import Record, Setup
from coursebid_shared.model.fields import Id, Text
from coursebid_shared.signin.roles import AsAdministrator

router = APIRouter(prefix="/v1/auctions/{id}", tags=["steering"])


class Cancellation(Record):
    reason: Text = Field(default="", examples=["The lecturer has left."])


class CourseCancellation(Cancellation):
    course: Id = Field(examples=["CS303"])


@router.post("/cancel")
async def cancel_auction(
    id: AuctionId, caller: AsAdministrator, ctx: Ctx, body: Cancellation | None = None
) -> Summary:
    """Ends the auction for good, even after it has finished, and refunds every point paid in it."""
    async with ctx.database.transaction() as db:
        summary = await store.summary(db, id, lock=True)
        if summary.stage != "cancelled":
            await store.change(db, id, stage="cancelled")
            detail = f"The auction is cancelled. {body.reason if body else ''}".strip()
            await log.record(db, id, caller.id, "cancel", detail)
        if summary.stage in ("running", "finished"):
            await outbox.send(db, AuctionCancelled(auction=id))
        return await store.summary(db, id)


@router.post("/cancel-course")
async def cancel_course(
    id: AuctionId, body: CourseCancellation, caller: AsAdministrator, ctx: Ctx
) -> Summary:
    """Takes a course out for good and refunds its seats. Students keep the rest of a bundle.

    While the auction runs, 422 names the rules that could not hold without the course.
    """
    async with ctx.database.transaction() as db:
        summary = await store.summary(db, id, lock=True)
        summary.require("running", "finished")
        terms = await store.terms(db, id)
        if body.course not in (known := [course.id for course in terms.setup.courses]):
            cause = f'there is no course "{body.course}".{did_you_mean(body.course, known)}'
            raise BadInput([Problem(cause, ("course",))])
        if body.course not in summary.cancelled_courses:
            setup = with_statuses(terms.setup, {body.course: "must_not_offer"})
            if summary.stage == "running":
                await _require_dispensable(db, id, setup, body.course)
            await store.change(db, id, cancelled_courses=[*summary.cancelled_courses, body.course])
            detail = f"{body.course} is cancelled. {body.reason}".strip()
            await log.record(db, id, caller.id, "cancel_course", detail, courses=[body.course])
            await editing.adopt(db, summary, terms.model_copy(update={"setup": setup}))
        return await store.summary(db, id)


async def _require_dispensable(
    db: AsyncConnection, auction: str, without: Setup, course: str
) -> None:
    """Otherwise no round could be decided until someone found out why."""
    held = await results.seats_held(db, auction, without)
    try:
        await asyncio.to_thread(require_feasible, without, held)
    except Infeasible as error:
        first = f"{course} is not cancelled yet, as that would make it must-not-offer."
        raise Infeasible(f"{first} {error}") from None
