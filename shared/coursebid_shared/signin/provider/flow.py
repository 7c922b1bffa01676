"""The code flow with PKCE. One random cookie yields its state, nonce and code verifier."""

import base64
import hashlib
import secrets
import time
from urllib.parse import quote, unquote

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from coursebid_shared.context import Ctx
from coursebid_shared.errors import CoursebidError, NotFound, NotSignedIn
from coursebid_shared.settings import ServiceSettings
from coursebid_shared.signin.page import local_path, signin_page
from coursebid_shared.signin.provider.people import People
from coursebid_shared.signin.roles import Verifying
from coursebid_shared.signin.sessions import begin
from coursebid_shared.signin.site import Site
from coursebid_shared.signin.tokens import Credential, keyed_digest
from coursebid_shared.signin.verifier import Verifier

router = APIRouter(prefix="/signin", include_in_schema=False)

SECONDS_TO_SIGN_IN = 1800


@router.get("/campus")
async def go_to_provider(verifier: Verifying, ctx: Ctx, next: str = "/") -> Response:
    site, people = _parts(verifier)
    seed = secrets.token_urlsafe(32)
    challenge = hashlib.sha256(_derived(ctx.settings, "verifier", seed).encode()).digest()
    try:
        url = await people.provider.authorization_url(
            redirect_uri=_callback(site),
            state=_derived(ctx.settings, "state", seed),
            nonce=_derived(ctx.settings, "nonce", seed),
            code_challenge=base64.urlsafe_b64encode(challenge).decode().rstrip("="),
            code_challenge_method="S256",
        )
    except CoursebidError as error:
        return signin_page(verifier, ctx.settings, next, error)
    response = RedirectResponse(url, 303)
    flow = f"{seed}.{quote(local_path(next), safe='')}"
    site.set_cookie(response, _cookie(site), flow, SECONDS_TO_SIGN_IN)
    return response


@router.get("/callback")
async def back_from_provider(
    request: Request, verifier: Verifying, ctx: Ctx, code: str = "", state: str = ""
) -> Response:
    site, people = _parts(verifier)
    settings = ctx.settings
    seed, _, next = request.cookies.get(_cookie(site), "").partition(".")
    next = local_path(unquote(next))
    try:
        if not code:
            raise NotSignedIn("The campus provider did not sign you in.")
        expected = _derived(settings, "state", seed)
        if not (seed and secrets.compare_digest(state.encode(), expected.encode())):
            raise NotSignedIn("This sign-in is too old, or began in another tab. Start again.")
        claims = await people.provider.redeem(
            code,
            _derived(settings, "verifier", seed),
            _callback(site),
            _derived(settings, "nonce", seed),
        )
        caller = await people.of_claims(claims, site.role)
    except CoursebidError as error:
        return signin_page(verifier, settings, next, error)
    response = RedirectResponse(next, 303)
    now = time.time()
    ends_at = now + 3600 * settings.oidc_session_hours
    begin(settings, site, response, Credential("session", caller, now, ends_at))
    site.set_cookie(response, _cookie(site), "", 0)
    return response


def _parts(verifier: Verifier) -> tuple[Site, People]:
    if verifier.site is None or verifier.people is None:
        raise NotFound("No campus provider is set up.")
    return verifier.site, verifier.people


def _derived(settings: ServiceSettings, purpose: str, seed: str) -> str:
    return keyed_digest(settings, purpose, seed).hex()


def _callback(site: Site) -> str:
    return f"{site.url}/signin/callback"


def _cookie(site: Site) -> str:
    return f"{site.cookie}-flow"
