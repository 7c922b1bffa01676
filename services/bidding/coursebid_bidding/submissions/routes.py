from typing import Annotated

from fastapi import APIRouter, Header, Response
from pydantic import Field

from coursebid_bidding.auctions.participant import participant
from coursebid_bidding.submissions.submitting import Receipt, current, submit
from coursebid_shared.context import Ctx
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.http.versions import etag, version_in
from coursebid_shared.model import Bid, Record
from coursebid_shared.signin.roles import AsStudent

router = APIRouter(prefix="/v1/auctions/{id}/submission", tags=["submissions"])


class Submission(Record):
    bids: list[Bid] = Field(
        examples=[
            [
                {"courses": ["CS301", "CS302"], "points": 400, "group": "autumn"},
                {"courses": ["CS303"], "points": 150, "group": "autumn"},
            ]
        ]
    )


@router.put("", response_model_exclude_none=True)
async def put_submission(
    id: AuctionId,
    body: Submission,
    caller: AsStudent,
    ctx: Ctx,
    response: Response,
    if_match: Annotated[str | None, Header()] = None,
) -> Receipt:
    """Replaces the student's submission. 200 means that it is stored and counts in `round`.

    409 when no round is open, 422 naming each bad bid, 412 when If-Match is not the current ETag.
    """
    async with ctx.database.transaction() as db:
        receipt = await submit(db, id, caller.id, body.bids, version_in(if_match))
    response.headers["ETag"] = etag(receipt.version)
    return receipt


@router.get("", response_model_exclude_none=True)
async def get_submission(id: AuctionId, caller: AsStudent, ctx: Ctx, response: Response) -> Receipt:
    """The student's submission as it stands."""
    async with ctx.database.transaction() as db:
        receipt = await current(db, await participant(db, id, caller.id))
    response.headers["ETag"] = etag(receipt.version)
    return receipt
