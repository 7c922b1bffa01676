from pathlib import Path

from fastapi import Response

from coursebid_shared.pages.serving import Pages
from coursebid_shared.service import Feature

pages = Pages("student", Path(__file__).parent)


@pages.router.get("/")
async def site() -> Response:
    return pages.render("student.html")


feature = Feature(routers=[pages.router])
