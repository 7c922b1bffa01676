from datetime import datetime, timedelta

from fastapi import APIRouter
from pydantic import BaseModel, Field
from sqlalchemy import select

from coursebid_admin.auctions.tables import students
from coursebid_shared.context import Ctx
from coursebid_shared.errors import BadInput, Problem
from coursebid_shared.model import Record
from coursebid_shared.model.fields import Id
from coursebid_shared.signin.roles import AsAdministrator
from coursebid_shared.signin.tokens import Caller, issue
from coursebid_shared.storage.database import now

router = APIRouter(prefix="/v1/tokens", tags=["tokens"])

LIFETIME = timedelta(days=400)


class TokenRequest(Record):
    student: Id = Field(examples=["007"])


class Token(BaseModel):
    token: str
    expires_at: datetime


@router.post("", status_code=201)
async def create_token(body: TokenRequest, _: AsAdministrator, ctx: Ctx) -> Token:
    """A bearer token for a student who is on the roster of any auction."""
    async with ctx.database.transaction() as db:
        if await db.scalar(select(students.c.id).where(students.c.id == body.student)) is None:
            raise BadInput([Problem(f'no roster has a student "{body.student}".', ("student",))])
        expires_at = await now(db) + LIFETIME
    token = issue(ctx.settings, Caller(body.student, "student"), expires_at)
    return Token(token=token, expires_at=expires_at)
