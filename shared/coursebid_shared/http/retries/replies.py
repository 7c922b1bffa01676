"""Replies as they are kept. One may hold a token, so it is encrypted under its caller's key."""

import hashlib
import json
import os
import re
import zlib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from sqlalchemy import Column, LargeBinary, MetaData, Row, Table, delete, func, select, text, update
from sqlalchemy.ext.asyncio import AsyncConnection
from starlette.datastructures import Headers
from starlette.types import Message, Scope, Send

from coursebid_shared.context import Context
from coursebid_shared.errors import BadInput, Problem
from coursebid_shared.settings import ServiceSettings
from coursebid_shared.signin.tokens import Caller, keyed_digest
from coursebid_shared.storage.columns import Timestamp

KEEP_FOR = timedelta(hours=24)
LONGEST_KEY = 255
_NONCE_BYTES = 12

replies = Table(
    "replies",
    MetaData(),
    Column("key", LargeBinary, primary_key=True),
    Column("request", LargeBinary),
    Column("reply", LargeBinary),
    Column("created_at", Timestamp),
)

# A transaction gets its id with its first write, which tells whether it has had an effect.
_CLAIM = text("""
    INSERT INTO replies (key, request, reply)
    SELECT :key, :request, :reply WHERE :succeeded OR pg_current_xact_id_if_assigned() IS NOT NULL
    ON CONFLICT DO NOTHING""")
# In order, so that two transactions never wait for each other.
_CLAIM_ALL = text("""
    INSERT INTO replies (key, request)
    SELECT * FROM unnest(CAST(:keys AS bytea[]), CAST(:requests AS bytea[])) ORDER BY 1
    ON CONFLICT DO NOTHING RETURNING key""")
# Not an UPDATE with a join, which a plan from the days of an empty table would make a scan.
_COMPLETE_ALL = text("""
    INSERT INTO replies (key, request, reply)
    SELECT * FROM unnest(
        CAST(:keys AS bytea[]), CAST(:requests AS bytea[]), CAST(:replies AS bytea[]))
    ON CONFLICT (key) DO UPDATE SET reply = excluded.reply""")


@dataclass
class Reply:
    status: int = 0
    headers: list[tuple[bytes, bytes]] = field(default_factory=list)
    body: bytes = b""

    async def collect(self, message: Message) -> None:
        if message["type"] == "http.response.start":
            self.status, self.headers = message["status"], list(message.get("headers", []))
        else:
            self.body += message.get("body", b"")

    async def send_to(self, send: Send) -> None:
        await send({"type": "http.response.start", "status": self.status, "headers": self.headers})
        await send({"type": "http.response.body", "body": self.body})


class Key:
    """One caller's Idempotency-Key, and the request that it came with."""

    def __init__(
        self, settings: ServiceSettings, caller: Caller, scope: Scope, body: bytes
    ) -> None:
        headers = Headers(scope=scope)
        given = headers["idempotency-key"]
        if not 0 < len(given) <= LONGEST_KEY:
            cause = f"must be 1 to {LONGEST_KEY} characters long."
            raise BadInput([Problem(cause, place="Idempotency-Key")])
        self._id = keyed_digest(settings, "reply id", caller.role, caller.id, given)
        secret = keyed_digest(settings, "reply cipher", caller.role, caller.id, given)
        self._cipher = AESGCM(secret)
        # A browser picks a new boundary each time that it sends the same form.
        if boundary := re.search(r'boundary="?([^";]+)', headers.get("content-type", "")):
            body = body.replace(boundary[1].encode("latin-1"), b"")
        line = json.dumps([scope["method"], scope["path"], scope["query_string"].hex()])
        digest = hashlib.sha256(secret + line.encode())
        digest.update(body)
        self._request = digest.digest()

    async def claim(self, db: AsyncConnection, reply: Reply | None) -> bool:
        """False if the key is taken, or there is neither an effect nor a success to keep.

        A success counts even if it changed nothing, since the same request may do so later.
        """
        row = {"key": self._id, "request": self._request, "reply": reply and self._seal(reply)}
        succeeded = reply is not None and reply.status < 400
        return (await db.execute(_CLAIM, {**row, "succeeded": succeeded})).rowcount == 1

    async def complete(self, db: AsyncConnection, reply: Reply) -> None:
        this = replies.c.key == self._id
        await db.execute(update(replies).where(this).values(reply=self._seal(reply)))

    @staticmethod
    async def claim_all(db: AsyncConnection, keys: Collection["Key"]) -> set["Key"]:
        """Those that were free. The transaction must go on to `settle_all` with them."""
        if not keys:
            return set()
        free = set(await db.scalars(_CLAIM_ALL, Key._columns(keys)))
        return {key for key in keys if key._id in free}

    @staticmethod
    async def settle_all(db: AsyncConnection, answers: Mapping["Key", Reply | None]) -> None:
        """Keeps each reply, and frees a key that has none."""
        if kept := {key: key._seal(reply) for key, reply in answers.items() if reply}:
            await db.execute(_COMPLETE_ALL, {**Key._columns(kept), "replies": [*kept.values()]})
        for key in answers.keys() - kept.keys():
            await db.execute(delete(replies).where(replies.c.key == key._id))

    @staticmethod
    def _columns(keys: Collection["Key"]) -> dict[str, list[bytes]]:
        return {"keys": [key._id for key in keys], "requests": [key._request for key in keys]}

    async def find(self, db: AsyncConnection) -> Row[Any] | None:
        age = (func.clock_timestamp() - replies.c.created_at).label("age")
        return (await db.execute(select(replies, age).where(replies.c.key == self._id))).first()

    def reply_in(self, row: Row[Any]) -> Reply | None:
        if row.request != self._request:
            cause = "was used for a different request. Give each request a key of its own."
            raise BadInput([Problem(cause, place="Idempotency-Key")])
        if row.reply is None:
            return None
        packed = self._cipher.decrypt(row.reply[:_NONCE_BYTES], row.reply[_NONCE_BYTES:], None)
        head, _, body = zlib.decompress(packed).partition(b"\n")
        status, headers = json.loads(head)
        return Reply(status, [(n.encode("latin-1"), v.encode("latin-1")) for n, v in headers], body)

    def _seal(self, reply: Reply) -> bytes:
        headers = [(n.decode("latin-1"), v.decode("latin-1")) for n, v in reply.headers]
        plain = json.dumps([reply.status, headers]).encode() + b"\n" + reply.body
        nonce = os.urandom(_NONCE_BYTES)
        return nonce + self._cipher.encrypt(nonce, zlib.compress(plain, 1), None)


async def forget_old_replies(ctx: Context) -> None:
    async with ctx.database.transaction() as db:
        await db.execute(delete(replies).where(replies.c.created_at < func.now() - KEEP_FOR))
