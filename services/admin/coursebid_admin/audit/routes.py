from fastapi import APIRouter
from pydantic import BaseModel

from coursebid_admin.auctions import store
from coursebid_admin.audit.log import AuditEntry, entries
from coursebid_shared.context import Ctx
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.signin.roles import AsAdministrator

router = APIRouter(prefix="/v1", tags=["audit"])


class AuditLog(BaseModel):
    entries: list[AuditEntry]


@router.get("/auctions/{id}/audit")
async def auction_audit(id: AuctionId, _: AsAdministrator, ctx: Ctx) -> AuditLog:
    """Every act on the auction, the oldest first."""
    async with ctx.database.transaction() as db:
        await store.summary(db, id)
        return AuditLog(entries=await entries(db, id))


@router.get("/audit")
async def general_audit(_: AsAdministrator, ctx: Ctx) -> AuditLog:
    """The acts that belong to no one auction, the oldest first."""
    async with ctx.database.transaction() as db:
        return AuditLog(entries=await entries(db, None))
