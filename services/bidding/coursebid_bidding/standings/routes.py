from fastapi import APIRouter
from pydantic import Field
from sqlalchemy import select

from coursebid_bidding.auctions.participant import participant
from coursebid_bidding.standings.standing import Standing
from coursebid_bidding.standings.tables import standings
from coursebid_shared.context import Ctx
from coursebid_shared.errors import NotFound
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.signin.roles import AsStudent

router = APIRouter(prefix="/v1/auctions/{id}", tags=["standings"])


class CurrentStanding(Standing):
    final: bool = Field(description="The auction has finished.")
    held: list[str] = Field(description="The seats that are paid for, and so the student's own.")


@router.get("/standing")
async def get_standing(id: AuctionId, caller: AsStudent, ctx: Ctx) -> CurrentStanding:
    """The student's bids in the last committed round; 404 before the first."""
    latest = (
        select(standings.c.standing)
        .where(standings.c.auction == id, standings.c.student == caller.id)
        .order_by(standings.c.round.desc())
        .limit(1)
    )
    async with ctx.database.transaction() as db:
        me = await participant(db, id, caller.id)
        standing = await db.scalar(latest)
    if standing is None:
        raise NotFound("No round has been decided yet.")
    final = me.auction.phase == "finished"
    return CurrentStanding(**standing.__dict__, final=final, held=me.student.held)
