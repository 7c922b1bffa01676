from pathlib import Path

from fastapi.responses import HTMLResponse

from coursebid_shared.context import Ctx
from coursebid_shared.pages.serving import Pages
from coursebid_shared.service import Feature

pages = Pages("console", Path(__file__).parent)


@pages.router.get("/")
async def console(ctx: Ctx) -> HTMLResponse:
    settings = ctx.settings
    provider = settings.oidc_name if settings.oidc_issuer else ""
    return pages.render("console.html", student_site=settings.bidding_url, provider=provider)


feature = Feature(routers=[pages.router])
