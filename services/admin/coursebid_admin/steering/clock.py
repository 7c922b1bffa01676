"""Orders to the auctioneer's clock, and the copy of its status that is kept here."""

from datetime import datetime
from typing import Annotated, Literal

from fastapi import APIRouter, Body
from fastapi.openapi.models import Example
from pydantic import Field
from sqlalchemy import select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.auctions import store
from coursebid_admin.auctions.store import Summary
from coursebid_admin.auctions.tables import auctions
from coursebid_admin.audit import log
from coursebid_shared.context import Context, Ctx
from coursebid_shared.errors import BadInput, Conflict, Problem
from coursebid_shared.events.oversight import ClockOrdered, StatusChanged
from coursebid_shared.http.parameters import AuctionId, RoundNumber
from coursebid_shared.loops import wait_until
from coursebid_shared.messaging import outbox
from coursebid_shared.model import Record
from coursebid_shared.model.protocol import AuctionStatus
from coursebid_shared.model.schedule import Moment
from coursebid_shared.signin.roles import AsAdministrator
from coursebid_shared.storage.database import now

router = APIRouter(prefix="/v1/auctions/{id}", tags=["steering"])

_EXTENSION = {"a later deadline": Example(value={"closes_at": "2027-05-31T17:00:00+02:00"})}


class Extension(Record):
    closes_at: Moment | None = Field(default=None, description="The open round's new deadline.")
    ends_at: Moment | None = Field(default=None, description="The auction's new end.")


class Closing(Record):
    last: bool = Field(
        default=False, description="End the auction with the round under way.", examples=[True]
    )


@router.post("/pause")
async def pause(id: AuctionId, caller: AsAdministrator, ctx: Ctx) -> Summary:
    """Stops the clock and the taking of submissions. A solve finishes, and nothing follows it."""
    async with ctx.database.transaction() as db:
        status = await _running(db, id)
        number = await _order(db, status, "pause", caller.id)
        await log.record(db, id, caller.id, "pause", "The clock is stopped.", round=status.round)
    return await _once_obeyed(ctx, id, number)


@router.post("/resume")
async def resume(id: AuctionId, caller: AsAdministrator, ctx: Ctx) -> Summary:
    """Ends a pause. The round goes on with the time that it had left."""
    async with ctx.database.transaction() as db:
        status = await _running(db, id)
        number = await _order(db, status, "resume", caller.id)
        await log.record(db, id, caller.id, "resume", "The clock runs.", round=status.round)
    return await _once_obeyed(ctx, id, number)


@router.post("/extend")
async def extend(
    id: AuctionId,
    body: Annotated[Extension, Body(openapi_examples=_EXTENSION)],
    caller: AsAdministrator,
    ctx: Ctx,
) -> Summary:
    """Moves the open round's deadline, the auction's end, or both, to a later time."""
    async with ctx.database.transaction() as db:
        status = await _running(db, id)
        _require_later(body, status, await now(db))
        number = await _order(db, status, "extend", caller.id, body.closes_at, body.ends_at)
        moves = {"The round closes": body.closes_at, "The auction ends": body.ends_at}
        detail = " ".join(f"{what} at {_utc(when)}." for what, when in moves.items() if when)
        await log.record(db, id, caller.id, "extend", detail, round=status.round)
    return await _once_obeyed(ctx, id, number)


@router.post("/rounds/{n}/close")
async def close_round(
    id: AuctionId, n: RoundNumber, caller: AsAdministrator, ctx: Ctx, body: Closing | None = None
) -> Summary:
    """Closes round n now, like the auctioneer's route. With `last`, no further round takes bids."""
    async with ctx.database.transaction() as db:
        status = await _running(db, id)
        if not 1 <= n <= status.round:
            raise Conflict(f"Round {n} has not opened. The auction is in round {status.round}.")
        if body and body.last:
            number = await _order(db, status, "end", caller.id)
            await log.record(db, id, caller.id, "end", "No further round.", round=status.round)
        else:
            number = await _order(db, status.model_copy(update={"round": n}), "close", caller.id)
    return await _once_obeyed(ctx, id, number)


async def status_changed(db: AsyncConnection, event: StatusChanged) -> None:
    await db.execute(
        update(auctions)
        .where(auctions.c.id == event.auction, auctions.c.status_version < event.version)
        .values(status=event.status, status_version=event.version, orders_done=event.orders_done)
    )


def _require_later(extension: Extension, status: AuctionStatus, moment: datetime) -> None:
    if not (extension.closes_at or extension.ends_at):
        raise BadInput("Give closes_at, ends_at or both.")
    if extension.closes_at and status.state not in ("opening", "open"):
        raise Conflict(f"Round {status.round} is not open, so its deadline cannot move.")
    for name, new, old in (
        ("closes_at", extension.closes_at, status.closes_at),
        ("ends_at", extension.ends_at, status.ends_at or status.closes_at),
    ):
        if new and new < (earliest := max(moment, old or moment)):
            raise BadInput([Problem(f"must be later than {_utc(earliest)}.", (name,))])


def _utc(moment: datetime) -> str:
    return f"{moment:%Y-%m-%d %H:%M:%S} UTC"


async def _running(db: AsyncConnection, auction: str) -> AuctionStatus:
    summary = await store.summary(db, auction, lock=True)
    summary.require("running")
    if summary.status is None:
        raise Conflict("The auction is still starting. Try again in a moment.")
    return summary.status


async def _order(
    db: AsyncConnection,
    status: AuctionStatus,
    action: Literal["pause", "resume", "extend", "close", "end"],
    actor: str,
    closes_at: datetime | None = None,
    ends_at: datetime | None = None,
) -> int:
    count = update(auctions).where(auctions.c.id == status.id)
    counted = count.values(orders_sent=auctions.c.orders_sent + 1).returning(auctions.c.orders_sent)
    order = ClockOrdered(
        auction=status.id,
        round=status.round,
        number=(await db.scalars(counted)).one(),
        action=action,
        by=actor,
        closes_at=closes_at,
        ends_at=ends_at,
    )
    await outbox.send(db, order)
    return order.number


async def _once_obeyed(context: Context, auction: str, number: int) -> Summary:
    """The order is stored, and takes effect later if the auctioneer does not answer in time."""
    done = select(auctions.c.orders_done >= number).where(auctions.c.id == auction)

    async def obeyed() -> bool:
        async with context.database.transaction() as db:
            return bool(await db.scalar(done))

    await wait_until(obeyed)
    async with context.database.transaction() as db:
        return await store.summary(db, auction)
