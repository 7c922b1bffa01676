import asyncio
from collections.abc import Hashable

from fastapi import APIRouter, Response

from coursebid_bidding.auctions.participant import participant
from coursebid_bidding.demand.history import CatalogueHistory, finished_before, history_of
from coursebid_shared.context import Ctx
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.signin.roles import AsStudent

router = APIRouter(prefix="/v1/auctions/{id}", tags=["auctions"])

MOST_KEPT = 16

# All students get the same answer, and a key holds everything that the answer depends on.
_kept: dict[Hashable, bytes] = {}
_building = asyncio.Lock()


@router.get("/catalogue", response_model=CatalogueHistory)
async def get_catalogue(id: AuctionId, caller: AsStudent, ctx: Ctx) -> Response:
    """Every course with its demand, seats and lowest winning bid, by round and by year."""
    async with ctx.database.transaction() as db:
        me = await participant(db, id, caller.id)
        years = await finished_before(db, id)
    key = (me.auction, years)
    if (body := _kept.get(key)) is None:
        async with _building:
            if (body := _kept.get(key)) is None:
                async with ctx.database.transaction() as db:
                    history = await history_of(db, id, me.catalogue.setup, years)
                if len(_kept) >= MOST_KEPT:
                    del _kept[next(iter(_kept))]
                body = _kept[key] = history.model_dump_json().encode()
    return Response(body, media_type="application/json")
