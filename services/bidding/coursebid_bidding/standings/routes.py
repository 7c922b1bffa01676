from typing import Annotated

from fastapi import APIRouter, Query

from coursebid_bidding.auctions.participant import participant
from coursebid_bidding.standings.reading import CurrentStanding, standings_for
from coursebid_shared.context import Ctx
from coursebid_shared.errors import NotFound
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.signin.roles import AsStudent

router = APIRouter(prefix="/v1/auctions/{id}", tags=["standings"])


@router.get("/standing")
async def get_standing(
    id: AuctionId,
    caller: AsStudent,
    ctx: Ctx,
    round: Annotated[int | None, Query(ge=1, le=10**9, description="An earlier round.")] = None,
) -> CurrentStanding:
    """The student's bids in the last committed round; 404 before the first."""
    async with ctx.database.transaction() as db:
        me = await participant(db, id, caller.id)
        found = await standings_for(db, me.auction, [caller.id], round)
    if not found:
        which = f"Round {round} has not" if round else "No round has"
        raise NotFound(f"{which} been decided with you on the roster.")
    return found[caller.id]
