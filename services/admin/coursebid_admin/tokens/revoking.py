import asyncio
from datetime import datetime

from fastapi import APIRouter
from sqlalchemy import func, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.audit import log
from coursebid_admin.tokens.issuing import now_if_known
from coursebid_admin.tokens.records import Person, Revoked
from coursebid_admin.tokens.tables import tokens
from coursebid_shared.context import Context, Ctx
from coursebid_shared.errors import NotFound
from coursebid_shared.events.signin import AccessRevoked
from coursebid_shared.http.parameters import OwnId
from coursebid_shared.loops import wait_until
from coursebid_shared.messaging import outbox
from coursebid_shared.signin import revocations
from coursebid_shared.signin.roles import AsAdministrator
from coursebid_shared.storage import tables
from coursebid_shared.storage.database import now

router = APIRouter(prefix="/v1", tags=["tokens"])


@router.delete("/tokens/{token_id}")
async def revoke_token(token_id: OwnId, caller: AsAdministrator, ctx: Ctx) -> Revoked:
    """Ends a token or link, and every session made from it."""
    async with ctx.database.transaction() as db:
        event = await _revoke(db, token_id, await now(db))
        mark = update(tokens).values(revoked_at=func.coalesce(tokens.c.revoked_at, event.at))
        row = (await db.execute(mark.filter_by(id=token_id).returning(tokens))).first()
        if row is None:
            raise NotFound(f'There is no token or link "{token_id}".')
        detail = f'{row.kind.title()} {token_id} of the {row.role} "{row.holder}".'
        await log.record(db, None, caller.id, f"revoke_{row.kind}", detail)
    return Revoked(tokens=1, everywhere=await _is_heard(ctx, event))


@router.post("/revocations")
async def revoke_person(body: Person, caller: AsAdministrator, ctx: Ctx) -> Revoked:
    """Ends every token, link and session that a person has so far. Later ones work."""
    holder = body.caller
    async with ctx.database.transaction() as db:
        at = await now_if_known(db, holder)
        event = await _revoke(db, revocations.person(holder.role, holder.id), at)
        theirs = update(tokens).filter_by(role=holder.role, holder=holder.id, revoked_at=None)
        marked = await db.execute(theirs.where(tokens.c.created_at <= at).values(revoked_at=at))
        detail = f'Every token, link and session of the {holder.role} "{holder.id}".'
        await log.record(db, None, caller.id, "revoke_person", detail)
    return Revoked(tokens=marked.rowcount, everywhere=await _is_heard(ctx, event))


async def _revoke(db: AsyncConnection, target: str, at: datetime) -> AccessRevoked:
    event = AccessRevoked(target=target, at=at)
    await revocations.on_access_revoked(db, event)
    await outbox.send(db, event)
    return event


async def _is_heard(ctx: Context, event: AccessRevoked) -> bool:
    """An event leaves the outbox when every service has stored it. Replicas then read it."""

    async def stored_by_all() -> bool:
        async with ctx.database.transaction() as db:
            return await db.scalar(select(tables.outbox.c.id).filter_by(id=event.id)) is None

    everywhere = await wait_until(stored_by_all, seconds=3)
    await asyncio.sleep(1.2 * revocations.REFRESH_SECONDS)
    return everywhere
