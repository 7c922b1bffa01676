from typing import Annotated

from fastapi import APIRouter, Body, Header, Response
from pydantic import Field

from coursebid_bidding.accounts.reservations import reserved_elsewhere
from coursebid_bidding.auctions.participant import participant
from coursebid_bidding.demand.history import seats_held
from coursebid_bidding.language import render
from coursebid_bidding.metrics.submissions import counted
from coursebid_bidding.study_plan.keeping import plan_of
from coursebid_bidding.submissions.batching import submit_in_batch
from coursebid_bidding.submissions.drafts import EXAMPLES, Submission
from coursebid_bidding.submissions.preview import Preview, preview
from coursebid_bidding.submissions.submitting import Receipt, Sent, current, submit
from coursebid_shared.context import Ctx
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.http.retries.held import HeldDatabase
from coursebid_shared.http.versions import etag, version_in
from coursebid_shared.signin.roles import AsStudent

router = APIRouter(prefix="/v1/auctions/{id}/submission", tags=["submissions"])


Written = Annotated[Submission, Body(openapi_examples=EXAMPLES)]


class StoredSubmission(Receipt):
    text: str = Field(description="The bids in the typed form.")


@router.put("", response_model_exclude_none=True)
async def put_submission(
    id: AuctionId,
    body: Written,
    caller: AsStudent,
    ctx: Ctx,
    response: Response,
    if_match: Annotated[str | None, Header()] = None,
) -> Receipt:
    """Replaces the student's submission. 200 means that it is stored and counts in `round`.

    409 when no round is open, 422 naming each bad bid, 412 when If-Match is not the current ETag.
    """
    version = version_in(if_match)
    with counted():
        if isinstance(ctx.database, HeldDatabase):
            # The Idempotency-Key and the reply must join a transaction of this request's own.
            async with ctx.database.transaction() as db:
                receipt = await submit(db, id, caller.id, body.written, version)
        else:
            receipt = await submit_in_batch(
                ctx.database, id, caller.id, Sent(body.written, version)
            )
    response.headers["ETag"] = etag(receipt.version)
    return receipt


@router.get("", response_model_exclude_none=True)
async def get_submission(
    id: AuctionId, caller: AsStudent, ctx: Ctx, response: Response
) -> StoredSubmission:
    """The student's submission as it stands."""
    async with ctx.database.transaction() as db:
        receipt = await current(db, await participant(db, id, caller.id))
    response.headers["ETag"] = etag(receipt.version)
    return StoredSubmission(**dict(receipt), text=render(receipt.bids))


@router.post("/preview")
async def preview_submission(id: AuctionId, body: Written, caller: AsStudent, ctx: Ctx) -> Preview:
    """The bids that a submission comes to, with its errors and warnings. Nothing is stored."""
    async with ctx.database.transaction() as db:
        me = await participant(db, id, caller.id)
        kept = await plan_of(db, caller.id)
        reserved = await reserved_elsewhere(db, id, caller.id)
        held = await seats_held(db, id, me.catalogue.setup)
    return preview(me, body, kept.plan, me.student.points - reserved, held)
