from fastapi import APIRouter

from coursebid_admin.forecast.history import forecast_for
from coursebid_admin.forecast.records import Forecast
from coursebid_shared.context import Ctx
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.signin.roles import AsAdministrator

router = APIRouter(prefix="/v1/auctions/{id}", tags=["forecast"])


@router.get("/forecast")
async def get_forecast(id: AuctionId, _: AsAdministrator, ctx: Ctx) -> Forecast:
    """Each course's likely demand, with a suggested status and seats. Nothing is applied."""
    return await forecast_for(ctx, id)
