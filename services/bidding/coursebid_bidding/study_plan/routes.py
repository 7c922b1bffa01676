from typing import Annotated

from fastapi import APIRouter, Header, Response

from coursebid_bidding.auctions.participant import participant
from coursebid_bidding.study_plan.advice import advise
from coursebid_bidding.study_plan.keeping import keep, plan_of
from coursebid_bidding.study_plan.records import Advice, StudyPlan
from coursebid_shared.context import Ctx
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.http.versions import etag, version_in
from coursebid_shared.signin.roles import AsStudent

router = APIRouter(prefix="/v1", tags=["study plan"])


@router.get("/me/plan")
async def get_plan(caller: AsStudent, ctx: Ctx, response: Response) -> StudyPlan:
    """The student's plan, which carries from one auction to the next."""
    async with ctx.database.transaction() as db:
        kept = await plan_of(db, caller.id)
    response.headers["ETag"] = etag(kept.version)
    return kept.plan


@router.put("/me/plan")
async def put_plan(
    body: StudyPlan,
    caller: AsStudent,
    ctx: Ctx,
    response: Response,
    if_match: Annotated[str | None, Header()] = None,
) -> StudyPlan:
    """Replaces the plan, at any time. 412 when If-Match is not the current ETag."""
    async with ctx.database.transaction() as db:
        kept = await keep(db, caller.id, body, version_in(if_match))
    response.headers["ETag"] = etag(kept.version)
    return kept.plan


@router.get("/auctions/{id}/plan")
async def get_advice(id: AuctionId, caller: AsStudent, ctx: Ctx) -> Advice:
    """The plan against this auction's courses and roster, as they are now."""
    async with ctx.database.transaction() as db:
        me = await participant(db, id, caller.id)
        kept = await plan_of(db, caller.id)
    return advise(me.catalogue.setup, me.catalogue.eligibility, me.student, kept.plan)
