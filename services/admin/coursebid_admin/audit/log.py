"""An act and its entry in the log are one transaction."""

from collections.abc import Sequence
from datetime import datetime

from pydantic import BaseModel, Field
from sqlalchemy import insert, select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.audit.tables import audit

SYSTEM = "coursebid"


class AuditEntry(BaseModel):
    at: datetime
    actor: str = Field(description=f'An administrator, or "{SYSTEM}" for the system itself.')
    action: str = Field(examples=["pause", "veto", "set_must_offer"])
    detail: str
    round: int | None
    courses: list[str]


async def record(
    db: AsyncConnection,
    auction: str | None,
    actor: str,
    action: str,
    detail: str,
    *,
    round: int | None = None,
    courses: Sequence[str] = (),
    at: datetime | None = None,
) -> None:
    entry = insert(audit).values(
        auction=auction, actor=actor, action=action, detail=detail, round=round, courses=courses
    )
    await db.execute(entry.values(at=at) if at else entry)


async def entries(db: AsyncConnection, auction: str | None) -> list[AuditEntry]:
    query = select(audit).where(audit.c.auction == auction).order_by(audit.c.at, audit.c.id)
    return [AuditEntry(**row) for row in (await db.execute(query)).mappings()]
