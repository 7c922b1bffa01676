import asyncio

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse
from pydantic import Field

from coursebid_admin.welfare import store
from coursebid_admin.welfare.charts import auction_charts
from coursebid_admin.welfare.drawing import Chart
from coursebid_admin.welfare.records import Welfare, Year
from coursebid_admin.welfare.report import render_report, report_policy
from coursebid_admin.welfare.years import year_charts
from coursebid_shared.context import Ctx
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.model import Record
from coursebid_shared.signin.roles import AsAdministrator

router = APIRouter(prefix="/v1", tags=["welfare"])


class Drawn(Record):
    key: str = Field(examples=["seats"])
    title: str = Field(examples=["Seats filled"])
    sentence: str = Field(examples=["Students fill 91% of 420 seats in 12 courses."])
    svg: str = Field(description="To put inline in a page. Empty when there is nothing to draw.")


class AuctionWelfare(Welfare):
    charts: list[Drawn]


class AcrossYears(Record):
    years: list[Year] = Field(description="Oldest first.")
    charts: list[Drawn]


def _drawn(charts: list[Chart]) -> list[Drawn]:
    return [Drawn(key=c.key, title=c.title, sentence=c.sentence, svg=str(c.svg)) for c in charts]


@router.get("/welfare")
async def get_years(_: AsAdministrator, ctx: Ctx) -> AcrossYears:
    """The last ten finished auctions side by side."""
    years = await store.years_of(ctx)
    return AcrossYears(years=years, charts=_drawn(year_charts(years)))


@router.get("/auctions/{id}/welfare")
async def get_welfare(id: AuctionId, _: AsAdministrator, ctx: Ctx) -> AuctionWelfare:
    """What the auction did for its students. 409 until it has finished."""
    figures = await store.welfare_of(ctx, id)
    return AuctionWelfare(**dict(figures), charts=_drawn(auction_charts(figures)))


@router.get("/auctions/{id}/welfare/report", response_class=HTMLResponse)
async def get_report(id: AuctionId, _: AsAdministrator, ctx: Ctx) -> HTMLResponse:
    """The welfare report as one self-contained page, with earlier years of the same courses."""
    figures, years = await store.welfare_of(ctx, id), await store.years_of(ctx, id)
    return HTMLResponse(
        await asyncio.to_thread(render_report, figures, years),
        headers={
            "Content-Security-Policy": report_policy(),
            "Content-Disposition": 'attachment; filename="welfare.html"',
        },
    )


@router.get(
    "/auctions/{id}/welfare/export",
    response_class=Response,
    responses={200: {"content": {"application/zip": {}}}},
)
async def export_tables(id: AuctionId, _: AsAdministrator, ctx: Ctx) -> Response:
    """A zip of tables as CSV and Parquet. A student has the same pseudonym in every auction."""
    return Response(
        await store.research_of(ctx, id),
        media_type="application/zip",
        headers={"Content-Disposition": 'attachment; filename="research.zip"'},
    )
