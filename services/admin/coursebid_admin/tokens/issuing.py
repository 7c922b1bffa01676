"""Only a token's hash is stored, in one transaction with its entry in the audit log."""

import asyncio
import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import bindparam, exists, func, insert, select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.auctions.tables import students
from coursebid_admin.audit import log
from coursebid_admin.tokens.tables import tokens
from coursebid_shared.errors import BadInput, Conflict, Problem
from coursebid_shared.settings import ServiceSettings
from coursebid_shared.signin.site import address_for
from coursebid_shared.signin.tokens import Caller, Credential, Kind, Role, sign
from coursebid_shared.storage.columns import insert_many
from coursebid_shared.storage.database import now

ROWS_AT_A_TIME = 5000

_NOW_AND_IS_KNOWN = select(func.clock_timestamp(), exists().where(students.c.id == bindparam("id")))
_STORE = insert(tokens)


@dataclass(frozen=True)
class Issued:
    id: str
    text: str
    expires_at: datetime


@dataclass(frozen=True)
class Order:
    kind: Kind
    seconds: int
    by: str


async def now_if_known(db: AsyncConnection, person: Caller) -> datetime:
    """The database's clock, and in the same query a check that a student is on some roster."""
    row = (await db.execute(_NOW_AND_IS_KNOWN, {"id": person.id})).one()
    if person.role == "student" and not row[1]:
        raise BadInput([Problem(f'no roster has a student "{person.id}".', ("student",))])
    at: datetime = row[0]
    return at


async def issue_one(
    db: AsyncConnection, settings: ServiceSettings, order: Order, holder: Caller
) -> Issued:
    issued, row = _make(settings, order, holder, await now_if_known(db, holder))
    await db.execute(_STORE, row)
    detail = f'{order.kind.title()} {issued.id} for the {holder.role} "{holder.id}".'
    await log.record(db, None, order.by, f"issue_{order.kind}", detail)
    return issued


async def issue_many(
    db: AsyncConnection, settings: ServiceSettings, order: Order, holders: Sequence[Caller]
) -> list[Issued]:
    at = await now(db)

    def make(some: Sequence[Caller]) -> list[tuple[Issued, dict[str, object]]]:
        return [_make(settings, order, holder, at) for holder in some]

    every: list[Issued] = []
    for first in range(0, len(holders), ROWS_AT_A_TIME):
        made = await asyncio.to_thread(make, holders[first : first + ROWS_AT_A_TIME])
        await db.execute(insert_many(tokens, [row for _, row in made]))
        every += (issued for issued, _ in made)
    return every


def link_prefix(settings: ServiceSettings, role: Role) -> str:
    if not (address := address_for(settings, role)):
        variable = "COURSEBID_BIDDING_URL" if role == "student" else "COURSEBID_ADMIN_URL"
        raise Conflict(f"A link needs the site's address. The operator sets it in {variable}.")
    return f"{address}/signin#link="


def _make(
    settings: ServiceSettings, order: Order, holder: Caller, at: datetime
) -> tuple[Issued, dict[str, object]]:
    # A token holds its expiry in whole seconds.
    expires_at = at.replace(microsecond=0) + timedelta(seconds=order.seconds + 1)
    credential = Credential(order.kind, holder, at.timestamp(), expires_at.timestamp())
    text = sign(settings, credential)
    return Issued(credential.id, text, expires_at), {
        "id": credential.id,
        "sha256": hashlib.sha256(text.encode()).hexdigest(),
        "kind": order.kind,
        "role": holder.role,
        "holder": holder.id,
        "created_by": order.by,
        "created_at": at,
        "expires_at": expires_at,
    }
