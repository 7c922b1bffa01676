"""A session is a signed cookie that stands in for a bearer token at one site."""

import math
import time
from datetime import UTC, datetime

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field
from sqlalchemy.dialects.postgresql import insert

from coursebid_shared.context import Context, Ctx
from coursebid_shared.errors import Forbidden, NotSignedIn
from coursebid_shared.model import Record
from coursebid_shared.settings import ServiceSettings
from coursebid_shared.signin import revocations
from coursebid_shared.signin.roles import AsAnyone, Verifying, credential_of
from coursebid_shared.signin.site import Site, address_for
from coursebid_shared.signin.tables import used_links
from coursebid_shared.signin.tokens import Caller, Credential, Role, sign
from coursebid_shared.signin.verifier import require_own_page

router = APIRouter(prefix="/v1/session", tags=["sign-in"])


class SignIn(Record):
    token: str = Field(
        description='A token, or the part of a one-time link after "#link=".', examples=["TOKEN"]
    )


class Session(BaseModel):
    id: str
    role: Role
    name: str = Field(description="As the campus provider gives it, or else the id.")


@router.post("", status_code=201)
async def sign_in(
    body: SignIn, request: Request, response: Response, verifier: Verifying, ctx: Ctx
) -> Session:
    """Signs in, and sets the session cookie. Needs the header `X-Requested-With: coursebid`."""
    require_own_page(request.headers)
    origin = await verifier.check(body.token.strip(), "token", "link")
    site, caller = verifier.site, origin.caller
    assert site is not None
    if caller.role != site.role:
        where = address_for(ctx.settings, caller.role) or "their own site"
        raise Forbidden(f"This site is for {site.role}s. {caller.role.title()}s sign in at {where}")
    ends_at = time.time() + 3600 * ctx.settings.session_hours
    if origin.kind == "link":
        await _use_up(ctx, origin)
    else:
        ends_at = min(ends_at, origin.expires_at)
    # The token from the settings has no date, and cannot be revoked. Its sessions can.
    issued_at = origin.issued_at if math.isfinite(origin.issued_at) else time.time()
    session = Credential("session", caller, issued_at, ends_at, origin=origin.id)
    begin(ctx.settings, site, response, session)
    return _shown(caller)


@router.get("")
async def get_session(caller: AsAnyone) -> Session:
    """Who is calling."""
    return _shown(caller)


@router.delete("", status_code=204)
async def sign_out(
    _: AsAnyone, request: Request, response: Response, verifier: Verifying, ctx: Ctx
) -> None:
    """Ends the session, also for any copy of its cookie. A bearer token stays valid."""
    session = await credential_of(request)
    if session.kind == "session":
        async with ctx.database.transaction() as db:
            await revocations.record(db, session.id, datetime.now(UTC), _expiry(session))
        await verifier.revocations.refresh()
    assert verifier.site is not None
    verifier.site.set_cookie(response, verifier.site.cookie, "", 0)


def begin(settings: ServiceSettings, site: Site, response: Response, session: Credential) -> None:
    seconds = session.expires_at - time.time()
    site.set_cookie(response, site.cookie, sign(settings, session), seconds)


async def _use_up(ctx: Context, link: Credential) -> None:
    use = insert(used_links).values(id=link.id, keep_until=_expiry(link)).on_conflict_do_nothing()
    async with ctx.database.transaction() as db:
        if await db.scalar(use.returning(used_links.c.id)) is None:
            raise NotSignedIn("The link has been used already. Ask for a new one.")


def _expiry(credential: Credential) -> datetime:
    """A day late, in case the clocks of this machine and the database differ."""
    return datetime.fromtimestamp(credential.expires_at + 86400, UTC)


def _shown(caller: Caller) -> Session:
    return Session(id=caller.id, role=caller.role, name=caller.name or caller.id)
