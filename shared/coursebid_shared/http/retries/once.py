"""Answers a request that has an Idempotency-Key."""

import asyncio
from dataclasses import replace
from datetime import timedelta

from starlette.types import ASGIApp, Receive, Scope, Send

from coursebid_shared.context import CONTEXT, Context
from coursebid_shared.errors import Conflict
from coursebid_shared.http.retries.held import HeldDatabase, Repeated
from coursebid_shared.http.retries.replies import Key, Reply
from coursebid_shared.signin.tokens import Caller

# Longer than any route waits for another service after its commit.
REPLY_FOLLOWS_WITHIN = timedelta(seconds=8)


class AlreadyDone(Conflict):
    title = "Already carried out"


async def answer_once(
    app: ASGIApp,
    context: Context,
    caller: Caller,
    body: bytes,
    scope: Scope,
    receive: Receive,
    send: Send,
) -> None:
    key = Key(context.settings, caller, scope, body)
    held = HeldDatabase(context.database, key)
    scope[CONTEXT] = replace(context, database=held)
    reply = Reply()
    try:
        await app(scope, receive, reply.collect)
        await held.finish(reply)
    except Repeated:
        reply = await _first_reply(context, key)
        reply.headers.append((b"idempotent-replayed", b"true"))
    except BaseException as error:
        await held.undo(error)
        raise
    await reply.send_to(send)


async def _first_reply(context: Context, key: Key) -> Reply:
    while True:
        async with context.database.transaction() as db:
            row = await key.find(db)
        if row and (reply := key.reply_in(row)):
            return reply
        if row is None or row.age > REPLY_FOLLOWS_WITHIN:
            raise AlreadyDone(
                "The request was carried out, and its answer was lost. Read the present state."
            )
        await asyncio.sleep(0.05)
