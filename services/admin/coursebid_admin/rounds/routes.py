import asyncio

from fastapi import APIRouter, Response
from sqlalchemy import select

from coursebid_admin.auctions import store
from coursebid_admin.rounds import results
from coursebid_admin.rounds.pseudonyms import export_archive
from coursebid_admin.rounds.report import RoundReport, report_on
from coursebid_admin.rounds.tables import rounds
from coursebid_shared.context import Ctx
from coursebid_shared.errors import NotFound
from coursebid_shared.http.parameters import AuctionId, RoundNumber
from coursebid_shared.model import Auction, Offering, Result
from coursebid_shared.signin.roles import AsAdministrator

router = APIRouter(prefix="/v1/auctions/{id}", tags=["rounds"])


@router.get("/offering")
async def get_offering(id: AuctionId, _: AsAdministrator, ctx: Ctx) -> Offering:
    """The last result, with `final` true once the auction has ended."""
    async with ctx.database.transaction() as db:
        offering = await results.offering(db, await store.summary(db, id))
    await results.let_others_catch_up(ctx, id)
    return offering


@router.get("/rounds/{n}")
async def get_round(id: AuctionId, n: RoundNumber, _: AsAdministrator, ctx: Ctx) -> RoundReport:
    """Participation, demand, the solver's progress, and then courses and limits used."""
    async with ctx.database.transaction() as db:
        return await report_on(db, await store.summary(db, id), n)


@router.get("/rounds/{n}/result")
async def get_result(id: AuctionId, n: RoundNumber, _: AsAdministrator, ctx: Ctx) -> Result:
    """The committed result; 404 until then."""
    async with ctx.database.transaction() as db:
        result: Result = await results.committed(db, id, n, "result")
    await results.let_others_catch_up(ctx, id)
    return result


@router.get("/rounds/{n}/proposal")
async def get_proposal(id: AuctionId, n: RoundNumber, _: AsAdministrator, ctx: Ctx) -> Result:
    """The checked winners that wait for approval."""
    query = select(rounds.c.result).where(
        rounds.c.auction == id, rounds.c.round == n, rounds.c.state == "awaiting_approval"
    )
    async with ctx.database.transaction() as db:
        result: Result | None = await db.scalar(query)
    if result is None:
        raise NotFound(f"Round {n} has no winners that wait for approval.")
    return result


@router.get("/rounds/{n}/snapshot", response_model_exclude_none=True)
async def get_snapshot(id: AuctionId, n: RoundNumber, _: AsAdministrator, ctx: Ctx) -> Auction:
    """The auction file that a committed round was decided on, with the students' own ids."""
    async with ctx.database.transaction() as db:
        snapshot: Auction = await results.committed(db, id, n, "snapshot")
    return snapshot


@router.get(
    "/rounds/{n}/export",
    response_class=Response,
    responses={200: {"content": {"application/zip": {}}}},
)
async def export_round(id: AuctionId, n: RoundNumber, _: AsAdministrator, ctx: Ctx) -> Response:
    """A zip of auction.json, which holds the seed, and result.json, under pseudonyms."""
    async with ctx.database.transaction() as db:
        snapshot = await results.committed(db, id, n, "snapshot")
        result = await results.committed(db, id, n, "result")
    return Response(
        await asyncio.to_thread(export_archive, snapshot, result),
        media_type="application/zip",
        headers={"Content-Disposition": f'attachment; filename="round-{n}.zip"'},
    )
