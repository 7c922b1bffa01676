"""The sign-in page. A link keeps its secret after the "#", so fetching the link uses nothing up."""

import re
from pathlib import Path

from fastapi import APIRouter, Response
from fastapi.responses import FileResponse, HTMLResponse
from jinja2 import Environment, FileSystemLoader

from coursebid_shared.context import Ctx
from coursebid_shared.errors import CoursebidError
from coursebid_shared.settings import ServiceSettings
from coursebid_shared.signin.roles import Verifying
from coursebid_shared.signin.verifier import Verifier

router = APIRouter(prefix="/signin", include_in_schema=False)

_HERE = Path(__file__).parent
_templates = Environment(loader=FileSystemLoader(_HERE / "templates"), autoescape=True)
# Browsers read "//host" and "/\host" as another site, and skip tabs and line breaks.
_LOCAL_PATH = re.compile(r"/(?![/\\])[^\x00-\x1f\x7f\\]{0,1000}")


@router.get("")
async def get_page(verifier: Verifying, ctx: Ctx, next: str = "/") -> Response:
    return signin_page(verifier, ctx.settings, next)


@router.get("/signin.js")
async def get_script() -> Response:
    return FileResponse(_HERE / "static" / "signin.js", media_type="text/javascript")


def signin_page(
    verifier: Verifier, settings: ServiceSettings, next: str, error: CoursebidError | None = None
) -> Response:
    assert verifier.site is not None
    page = _templates.get_template("signin.html").render(
        role=verifier.site.role,
        provider=settings.oidc_name if verifier.people else None,
        next=local_path(next),
        error=error,
    )
    return HTMLResponse(page, error.http_status if error else 200)


def local_path(wanted: str) -> str:
    return wanted if _LOCAL_PATH.fullmatch(wanted) else "/"
