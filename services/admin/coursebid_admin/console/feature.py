from pathlib import Path

from fastapi.responses import HTMLResponse

from coursebid_shared.pages.serving import Pages
from coursebid_shared.service import Feature

pages = Pages("console", Path(__file__).parent)


@pages.router.get("/")
async def console() -> HTMLResponse:
    return pages.render("console.html")


feature = Feature(routers=[pages.router])
