from datetime import datetime
from typing import Literal

from fastapi import APIRouter
from pydantic import BaseModel, Field, computed_field
from sqlalchemy import select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.auctions import store
from coursebid_admin.what_ifs.asking import ask
from coursebid_admin.what_ifs.tables import what_ifs
from coursebid_shared.context import Ctx
from coursebid_shared.errors import NotFound
from coursebid_shared.http.parameters import AuctionId, OwnId
from coursebid_shared.model.what_if import Answer, Question
from coursebid_shared.signin.roles import AsAdministrator

router = APIRouter(prefix="/v1/auctions/{id}/what-ifs", tags=["what if"])


class WhatIf(BaseModel):
    id: str
    round: int = Field(description="The round whose snapshot it is about.")
    question: Question
    answer: Answer | None
    failure: str | None
    asked_by: str
    asked_at: datetime

    @computed_field  # type: ignore[prop-decorator]
    @property
    def state(self) -> Literal["pending", "answered", "failed"]:
        return "answered" if self.answer else "failed" if self.failure else "pending"


class WhatIfs(BaseModel):
    what_ifs: list[WhatIf]


@router.post("", status_code=202)
async def ask_what_if(id: AuctionId, body: Question, caller: AsAdministrator, ctx: Ctx) -> WhatIf:
    """Asks what would change. Poll the question until its state is no longer "pending"."""
    async with ctx.database.transaction() as db:
        await store.summary(db, id)
        return await _one(db, id, await ask(db, id, body, caller.id))


@router.get("")
async def list_what_ifs(id: AuctionId, _: AsAdministrator, ctx: Ctx) -> WhatIfs:
    """The latest 50 questions, the newest first."""
    query = select(what_ifs).where(what_ifs.c.auction == id).order_by(what_ifs.c.asked_at.desc())
    async with ctx.database.transaction() as db:
        await store.summary(db, id)
        rows = await db.execute(query.limit(50))
    return WhatIfs(what_ifs=[WhatIf(**row) for row in rows.mappings()])


@router.get("/{question}")
async def get_what_if(id: AuctionId, question: OwnId, _: AsAdministrator, ctx: Ctx) -> WhatIf:
    """One question, with its answer once there is one."""
    async with ctx.database.transaction() as db:
        return await _one(db, id, question)


async def _one(db: AsyncConnection, auction: str, question: str) -> WhatIf:
    query = select(what_ifs).where(what_ifs.c.auction == auction, what_ifs.c.id == question)
    if row := (await db.execute(query)).mappings().first():
        return WhatIf(**row)
    raise NotFound(f'The auction has no question "{question}".')
