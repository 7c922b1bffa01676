"""Reading and writing an auction's row, whose lock orders all acts on the auction."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel, Field
from sqlalchemy import select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.auctions.tables import auctions
from coursebid_shared.errors import Conflict, NotFound
from coursebid_shared.model import Setup
from coursebid_shared.model.protocol import AuctionStatus, Terms

Stage = Literal["draft", "running", "finished", "cancelled"]

_STAGE_WORDS = {
    "draft": "has not started",
    "running": "has already started",
    "finished": "has finished",
    "cancelled": "was cancelled",
}


class Summary(BaseModel):
    id: str
    name: str
    stage: Stage
    revision: int = Field(description="Rises with each change of the terms. Also the ETag.")
    students: int
    cancelled_courses: list[str]
    created_at: datetime
    status: AuctionStatus | None = Field(description="The auctioneer's view, once started.")

    def require(self, *stages: Stage) -> None:
        if self.stage not in stages:
            raise Conflict(f"The auction {_STAGE_WORDS[self.stage]}.")


_SUMMARIES = select(*(auctions.c[name] for name in Summary.model_fields))


async def summary(db: AsyncConnection, auction: str, *, lock: bool = False) -> Summary:
    query = _SUMMARIES.where(auctions.c.id == auction)
    rows = await db.execute(query.with_for_update(key_share=True) if lock else query)
    if row := rows.mappings().first():
        return Summary(**row)
    raise NotFound(f'There is no auction "{auction}".')


async def summaries(db: AsyncConnection) -> list[Summary]:
    rows = await db.execute(_SUMMARIES.order_by(auctions.c.created_at.desc()))
    return [Summary(**row) for row in rows.mappings()]


async def setup(db: AsyncConnection, auction: str) -> Setup:
    found: Setup = (
        await db.scalars(select(auctions.c.setup).where(auctions.c.id == auction))
    ).one()
    return found


async def terms(db: AsyncConnection, auction: str) -> Terms:
    query = select(auctions.c.revision, auctions.c.setup, auctions.c.roster)
    row = (await db.execute(query.where(auctions.c.id == auction))).one()
    return Terms.model_construct(revision=row.revision, setup=row.setup, roster=row.roster)


async def change(db: AsyncConnection, auction: str, **columns: object) -> None:
    await db.execute(update(auctions).where(auctions.c.id == auction).values(**columns))
