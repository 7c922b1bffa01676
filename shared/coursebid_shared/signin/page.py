"""The sign-in page. A link keeps its secret after the "#", so fetching the link uses nothing up."""

import re
from pathlib import Path

from fastapi import Response

from coursebid_shared.context import Ctx
from coursebid_shared.errors import CoursebidError
from coursebid_shared.pages.serving import Pages
from coursebid_shared.settings import ServiceSettings
from coursebid_shared.signin.roles import Verifying
from coursebid_shared.signin.verifier import Verifier

_pages = Pages("signin", Path(__file__).parent)
router = _pages.router

# Browsers read "//host" and "/\host" as another site, and skip tabs and line breaks.
_LOCAL_PATH = re.compile(r"/(?![/\\])[^\x00-\x1f\x7f\\]{0,1000}")


@router.get("/signin")
async def get_page(verifier: Verifying, ctx: Ctx, next: str = "/") -> Response:
    return signin_page(verifier, ctx.settings, next)


def signin_page(
    verifier: Verifier, settings: ServiceSettings, next: str, error: CoursebidError | None = None
) -> Response:
    assert verifier.site is not None
    return _pages.render(
        "signin.html",
        error.http_status if error else 200,
        role=verifier.site.role,
        provider=settings.oidc_name if verifier.people else None,
        next=local_path(next),
        error=error,
    )


def local_path(wanted: str) -> str:
    return wanted if _LOCAL_PATH.fullmatch(wanted) else "/"
