from fastapi import APIRouter
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_auctioneer.rounds import protocol, steps
from coursebid_auctioneer.rounds.clock import Clock
from coursebid_shared.context import Ctx
from coursebid_shared.errors import Conflict, NotFound
from coursebid_shared.http.parameters import AuctionId, RoundNumber
from coursebid_shared.loops import wait_until
from coursebid_shared.model.protocol import AuctionStatus
from coursebid_shared.signin.roles import AsAdministrator, AsAnyone
from coursebid_shared.storage.database import now

router = APIRouter(prefix="/v1/auctions/{id}", tags=["rounds"])


@router.get("")
async def status(id: AuctionId, _: AsAnyone, ctx: Ctx) -> AuctionStatus:
    """Where the auction stands. "open" means that bidding takes submissions."""
    async with ctx.database.transaction() as db:
        return (await _clock(db, id)).status


@router.post("/rounds/{n}/close")
async def close_round(
    id: AuctionId, n: RoundNumber, caller: AsAdministrator, ctx: Ctx
) -> AuctionStatus:
    """Closes round n now. Repeating it is harmless."""
    async with ctx.database.transaction() as db:
        clock = await _clock(db, id, lock=True)
        if not 1 <= n <= clock.round:
            raise Conflict(f"Round {n} has not opened. The auction is in round {clock.round}.")
        await steps.take(db, clock, protocol.close(clock, n, await now(db), caller.id))

    async def sealed() -> bool:
        nonlocal clock
        async with ctx.database.transaction() as db:
            clock = await _clock(db, id)
        return (clock.phase, clock.round) != ("sealing", n)

    await wait_until(sealed, seconds=3)
    return clock.status


async def _clock(db: AsyncConnection, auction: str, *, lock: bool = False) -> Clock:
    if clock := await steps.read(db, auction, lock=lock):
        return clock
    raise NotFound(f'There is no auction "{auction}" that has started.')
