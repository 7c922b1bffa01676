"""The events that hold up a round. Their bodies may hold bids, and are never shown."""

from datetime import datetime
from typing import Annotated

from fastapi import APIRouter, Path
from pydantic import BaseModel, Field
from sqlalchemy import delete, func, select

from coursebid_shared.context import Ctx
from coursebid_shared.errors import NotFound
from coursebid_shared.signin.roles import AsAdministrator
from coursebid_shared.storage.tables import outbox, set_aside

MOST_LISTED = 1000

router = APIRouter(prefix="/v1/events", tags=["operation"])


class SetAsideEvent(BaseModel):
    id: str
    kind: str
    error: str = Field(description="The error's type, and where in the code it arose.")
    failed_at: datetime


class SetAsideEvents(BaseModel):
    events: list[SetAsideEvent]


class WaitingEvent(BaseModel):
    id: str
    kind: str
    awaiting: list[str] = Field(description="The services that have yet to confirm it.")
    sends: int = Field(description="0 means that this service has not reached NATS.")
    created_at: datetime


class WaitingEvents(BaseModel):
    events: list[WaitingEvent]


@router.get("/set-aside")
async def set_aside_events(_: AsAdministrator, ctx: Ctx) -> SetAsideEvents:
    """Events that this service keeps failing to handle: the latest 1,000 failures.

    An event leaves the list by itself once a later try succeeds.
    """
    query = select(*(set_aside.c[name] for name in SetAsideEvent.model_fields))
    async with ctx.database.transaction() as db:
        rows = await db.execute(query.order_by(set_aside.c.failed_at.desc()).limit(MOST_LISTED))
    return SetAsideEvents(events=[SetAsideEvent(**row) for row in rows.mappings()])


@router.delete("/set-aside/{event}", status_code=204)
async def dismiss_set_aside_event(
    event: Annotated[str, Path(pattern=r"^[!-~]{1,200}$")], _: AsAdministrator, ctx: Ctx
) -> None:
    """Takes an event off the list. If its sender still tries and it still fails, it comes back."""
    async with ctx.database.transaction() as db:
        dismissed = await db.execute(delete(set_aside).where(set_aside.c.id == event))
    if not dismissed.rowcount:
        raise NotFound(f'No event "{event}" is set aside in this service.')


@router.get("/waiting")
async def waiting_events(_: AsAdministrator, ctx: Ctx) -> WaitingEvents:
    """Events from this service that a receiver has yet to confirm: the oldest 1,000."""
    query = select(
        func.split_part(outbox.c.subject, ".", 3).label("kind"),
        *(outbox.c[name] for name in ("id", "awaiting", "sends", "created_at")),
    )
    async with ctx.database.transaction() as db:
        rows = await db.execute(query.order_by(outbox.c.position).limit(MOST_LISTED))
    return WaitingEvents(events=[WaitingEvent(**row) for row in rows.mappings()])
