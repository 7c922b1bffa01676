from typing import Annotated

from fastapi import APIRouter, Body, Header, Response
from pydantic import Field

from coursebid_bidding.accounts.reservations import reserved_elsewhere
from coursebid_bidding.auctions.participant import participant
from coursebid_bidding.demand.history import seats_held
from coursebid_bidding.language import render
from coursebid_bidding.metrics.submissions import counted
from coursebid_bidding.study_plan.keeping import plan_of
from coursebid_bidding.submissions.answering import Put, answer_all, response_with
from coursebid_bidding.submissions.batching import Batches
from coursebid_bidding.submissions.drafts import EXAMPLES, Submission
from coursebid_bidding.submissions.preview import Preview, preview
from coursebid_bidding.submissions.shortcut import Shortcut
from coursebid_bidding.submissions.submitting import Receipt, Sent, read_all
from coursebid_shared.context import Ctx
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.http.retries.held import HeldDatabase, Repeated
from coursebid_shared.http.versions import version_in
from coursebid_shared.signin.roles import AsStudent

router = APIRouter(prefix="/v1/auctions/{id}/submission", tags=["submissions"])

_writes: Batches[Put, Response | None] = Batches(answer_all)
_reads: Batches[None, Receipt] = Batches(read_all)

Written = Annotated[Submission, Body(openapi_examples=EXAMPLES)]


class StoredSubmission(Receipt):
    text: str = Field(description="The bids in the typed form.")


async def put_submission(
    id: AuctionId,
    body: Written,
    caller: AsStudent,
    ctx: Ctx,
    if_match: Annotated[str | None, Header()] = None,
) -> Response:
    """Replaces the student's submission. 200 means that it is stored and counts in `round`.

    409 when no round is open, 422 naming each bad bid, 412 when If-Match is not the current ETag.
    """
    sent, database, key = Sent(body.written, version_in(if_match)), ctx.database, None
    if isinstance(database, HeldDatabase):
        database, key = database.hand_over()
    with counted():
        response = await _writes.ask(database, id, caller.id, Put(sent, key))
    if response is None:
        raise Repeated
    return response


async def get_submission(id: AuctionId, caller: AsStudent, ctx: Ctx) -> Response:
    """The student's submission as it stands."""
    receipt = await _reads.ask(ctx.database, id, caller.id, None)
    return response_with(StoredSubmission(**vars(receipt), text=render(receipt.bids)))


for method, endpoint, model in (
    ("PUT", put_submission, Receipt),
    ("GET", get_submission, StoredSubmission),
):
    router.add_api_route(
        "", endpoint, methods=[method], response_model=model, route_class_override=Shortcut
    )


@router.post("/preview")
async def preview_submission(id: AuctionId, body: Written, caller: AsStudent, ctx: Ctx) -> Preview:
    """The bids that a submission comes to, with its errors and warnings. Nothing is stored."""
    async with ctx.database.transaction() as db:
        me = await participant(db, id, caller.id)
        kept = await plan_of(db, caller.id)
        reserved = await reserved_elsewhere(db, id, caller.id)
        held = await seats_held(db, id, me.catalogue.setup)
    return preview(me, body, kept.plan, me.student.points - reserved, held)
