import asyncio
from datetime import date
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Response

from coursebid_admin.auctions import store
from coursebid_admin.exports.downloads import described_as, download, tables_as
from coursebid_admin.exports.ledger import ledger_table
from coursebid_admin.rounds import results
from coursebid_shared.context import Context, Ctx
from coursebid_shared.files.export import (
    auction_tables,
    enrolments_table,
    offering_table,
    oneroster_zip,
)
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.model import Auction, Offering, Student
from coursebid_shared.model.fields import Id
from coursebid_shared.model.protocol import Terms
from coursebid_shared.signin.roles import AsAdministrator

router = APIRouter(prefix="/v1", tags=["exports"])

OneTable = Annotated[Literal["csv", "xlsx"], Query()]
ManyTables = Annotated[Literal["xlsx", "zip"], Query(description="A zip holds CSV files.")]


@router.get("/auctions/{id}/exports/offering", **described_as("csv", "xlsx"))
async def export_offering(
    id: AuctionId, _: AsAdministrator, ctx: Ctx, format: OneTable = "csv"
) -> Response:
    """A row for each course that runs. Until the end, the file's name says "provisional"."""
    auction, offering = await _decided(ctx, id)
    table = await asyncio.to_thread(offering_table, auction, offering)
    return await tables_as(format, [table], _name(auction, offering, "offering"))


@router.get("/auctions/{id}/exports/enrolments", **described_as("csv", "xlsx"))
async def export_enrolments(
    id: AuctionId, _: AsAdministrator, ctx: Ctx, format: OneTable = "csv"
) -> Response:
    """A row for each seat, those of earlier binding rounds included."""
    auction, offering = await _decided(ctx, id)
    table = await asyncio.to_thread(enrolments_table, auction, offering)
    return await tables_as(format, [table], _name(auction, offering, "enrolments"))


@router.get("/auctions/{id}/exports/oneroster", **described_as("zip"))
async def export_oneroster(
    id: AuctionId,
    school: Annotated[Id, Query(examples=["School of Computing"])],
    starts: Annotated[date, Query(description="The first day of term.")],
    ends: Annotated[date, Query(description="The last day of term.")],
    _: AsAdministrator,
    ctx: Ctx,
) -> Response:
    """The enrolments as a OneRoster 1.1 CSV package."""
    auction, offering = await _decided(ctx, id)
    package = await asyncio.to_thread(
        oneroster_zip, auction, offering, school=school, starts=starts, ends=ends
    )
    return download(package, _name(auction, offering, "oneroster"), "zip")


@router.get("/auctions/{id}/exports/setup", **described_as("xlsx", "zip"))
async def export_setup(
    id: AuctionId, _: AsAdministrator, ctx: Ctx, format: ManyTables = "xlsx"
) -> Response:
    """The set-up and the roster as tables, to edit and upload again."""
    async with ctx.database.transaction() as db:
        await store.summary(db, id)
        terms = await store.terms(db, id)
    tables = await asyncio.to_thread(lambda: auction_tables(_without_lottery(terms)))
    kept = [table for table in tables if table.name != "bids"]
    return await tables_as(format, kept, f"{terms.setup.name} setup")


@router.get("/auctions/{id}/exports/ledger", **described_as("csv", "xlsx"))
async def export_auction_ledger(
    id: AuctionId, _: AsAdministrator, ctx: Ctx, format: OneTable = "csv"
) -> Response:
    """The auction's allotments, charges and refunds, each with the balance that it left."""
    async with ctx.database.transaction() as db:
        summary = await store.summary(db, id)
        table = await ledger_table(db, id)
    return await tables_as(format, [table], f"{summary.name} ledger")


@router.get("/exports/ledger", **described_as("csv", "xlsx"))
async def export_whole_ledger(_: AsAdministrator, ctx: Ctx, format: OneTable = "csv") -> Response:
    """The allotments, charges and refunds of all auctions together."""
    async with ctx.database.transaction() as db:
        table = await ledger_table(db, None)
    return await tables_as(format, [table], "ledger")


async def _decided(context: Context, auction: str) -> tuple[Auction, Offering]:
    async with context.database.transaction() as db:
        offering = await results.offering(db, await store.summary(db, auction))
        terms = await store.terms(db, auction)
    return await asyncio.to_thread(_without_lottery, terms), offering


def _without_lottery(terms: Terms) -> Auction:
    """Seed and tickets stay behind, or a file used again next year would repeat every tie."""
    blank: dict[str, Any] = {"ticket": None, "held": [], "bids": []}
    students = [Student.model_construct(**dict(entry) | blank) for entry in terms.roster]
    return terms.setup.model_copy(update={"seed": None}).with_students(students)


def _name(auction: Auction, offering: Offering, what: str) -> str:
    stage = "" if offering.final else f"provisional round {offering.round}"
    return f"{auction.name} {stage} {what}"
