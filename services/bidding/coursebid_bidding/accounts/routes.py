from datetime import datetime
from typing import Literal

from fastapi import APIRouter
from pydantic import BaseModel, Field
from sqlalchemy import ColumnElement, func, select

from coursebid_bidding.accounts.tables import accounts, ledger, reservations
from coursebid_shared.context import Context, Ctx
from coursebid_shared.errors import NotFound
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.signin.roles import AsAdministrator, AsStudent

router = APIRouter(prefix="/v1", tags=["points"])


class Account(BaseModel):
    id: str
    points: int = Field(description="The balance.")
    reserved: int = Field(description="The part of it that running auctions may yet charge.")


class Entry(BaseModel):
    student: str
    kind: Literal["allotment", "charge", "refund"]
    points: int = Field(description="Added to the balance, so a charge is below zero.")
    auction: str
    course: str | None
    round: int | None
    at: datetime


class Statement(BaseModel):
    entries: list[Entry]


@router.get("/me")
async def me(caller: AsStudent, ctx: Ctx) -> Account:
    """The student's balance."""
    reserved = select(func.sum(reservations.c.points)).where(reservations.c.student == caller.id)
    query = select(accounts.c.balance, reserved.scalar_subquery())
    async with ctx.database.transaction() as db:
        row = (await db.execute(query.where(accounts.c.student == caller.id))).first()
    if row is None:
        raise NotFound("You have no points account yet. It opens when your first auction starts.")
    return Account(id=caller.id, points=row[0], reserved=int(row[1] or 0))


@router.get("/me/ledger")
async def my_statement(caller: AsStudent, ctx: Ctx) -> Statement:
    """Every movement of the student's points, the oldest first."""
    return await _statement(ctx, ledger.c.student == caller.id)


@router.get("/auctions/{id}/ledger")
async def auction_ledger(id: AuctionId, _: AsAdministrator, ctx: Ctx) -> Statement:
    """Every allotment, charge and refund that the auction made."""
    return await _statement(ctx, ledger.c.auction == id)


async def _statement(context: Context, which: ColumnElement[bool]) -> Statement:
    async with context.database.transaction() as db:
        rows = await db.execute(select(ledger).where(which).order_by(ledger.c.id))
    return Statement(entries=[Entry(**row) for row in rows.mappings()])
