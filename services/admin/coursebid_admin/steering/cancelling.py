"""Cancelling an auction or a course, which refunds what was paid."""

from fastapi import APIRouter
from pydantic import Field

from coursebid_admin.auctions import editing, store
from coursebid_admin.auctions.promises import with_statuses
from coursebid_admin.auctions.store import Summary
from coursebid_admin.audit import log
from coursebid_shared.context import Ctx
from coursebid_shared.errors import BadInput, Problem, did_you_mean
from coursebid_shared.events.oversight import AuctionCancelled
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.messaging import outbox
from coursebid_shared.model import Record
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
    """Takes a course out for good and refunds its seats. Students keep the rest of a bundle."""
    async with ctx.database.transaction() as db:
        summary = await store.summary(db, id, lock=True)
        summary.require("running", "finished")
        terms = await store.terms(db, id)
        if body.course not in (known := [course.id for course in terms.setup.courses]):
            cause = f'there is no course "{body.course}".{did_you_mean(body.course, known)}'
            raise BadInput([Problem(cause, ("course",))])
        if body.course not in summary.cancelled_courses:
            await store.change(db, id, cancelled_courses=[*summary.cancelled_courses, body.course])
            detail = f"{body.course} is cancelled. {body.reason}".strip()
            await log.record(db, id, caller.id, "cancel_course", detail, courses=[body.course])
            setup = with_statuses(terms.setup, {body.course: "must_not_offer"})
            await editing.adopt(db, summary, terms.model_copy(update={"setup": setup}))
        return await store.summary(db, id)
