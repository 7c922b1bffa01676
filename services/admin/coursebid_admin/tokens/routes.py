from typing import Annotated, Literal

from fastapi import APIRouter, Query
from sqlalchemy import delete, func, select

from coursebid_admin.tokens.issuing import Order, issue_one
from coursebid_admin.tokens.records import Listed, Listing, Token, TokenRequest
from coursebid_admin.tokens.tables import tokens
from coursebid_shared.context import Context, Ctx
from coursebid_shared.model.fields import Id
from coursebid_shared.signin.revocations import KEEP_FOR
from coursebid_shared.signin.roles import AsAdministrator
from coursebid_shared.signin.tokens import Role

router = APIRouter(prefix="/v1/tokens", tags=["tokens"])

PAGE_LENGTH = 1000


@router.post("", status_code=201)
async def create_token(body: TokenRequest, caller: AsAdministrator, ctx: Ctx) -> Token:
    """A bearer token for a student on the roster of any auction, or for a named administrator."""
    order = Order("token", body.seconds, caller.id)
    async with ctx.database.transaction() as db:
        issued = await issue_one(db, ctx.settings, order, body.caller)
    return Token(id=issued.id, token=issued.text, expires_at=issued.expires_at)


@router.get("")
async def list_tokens(
    _: AsAdministrator,
    ctx: Ctx,
    student: Id | None = None,
    administrator: Id | None = None,
    role: Role | None = None,
    kind: Literal["token", "link"] | None = None,
    sha256: Annotated[str | None, Query(pattern="^[0-9a-f]{64}$")] = None,
    offset: Annotated[int, Query(ge=0, le=10**9)] = 0,
) -> Listing:
    """Tokens and links without their secrets, the newest first, 1,000 at a time."""
    wanted = {"role": role, "kind": kind, "sha256": sha256}
    query = select(tokens).filter_by(**{name: value for name, value in wanted.items() if value})
    for own_role, holder in (("student", student), ("administrator", administrator)):
        if holder:
            query = query.filter_by(role=own_role, holder=holder)
    page = query.order_by(tokens.c.created_at.desc(), tokens.c.id).offset(offset)
    async with ctx.database.transaction() as db:
        rows = (await db.execute(page.limit(PAGE_LENGTH + 1))).mappings().all()
    listed = [Listed(**row) for row in rows[:PAGE_LENGTH]]
    return Listing(tokens=listed, more=len(rows) > PAGE_LENGTH)


async def forget_old_tokens(ctx: Context) -> None:
    async with ctx.database.transaction() as db:
        await db.execute(delete(tokens).where(tokens.c.created_at < func.now() - KEEP_FOR))
