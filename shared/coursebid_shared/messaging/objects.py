"""Bodies too large for a message, in JetStream's object store."""

import hashlib
from contextlib import suppress

from nats.js import JetStreamContext
from nats.js.errors import BucketNotFoundError, NotFoundError
from nats.js.object_store import OBJ_CHUNKS_PRE_TEMPLATE, OBJ_STREAM_TEMPLATE

BUCKET = "coursebid"


class BodyLost(Exception):
    """The object store lacks a message's body. The sender stores it anew when it sends again."""


async def make_bucket(jetstream: JetStreamContext, keep_seconds: float) -> None:
    try:
        await jetstream.object_store(BUCKET)
    except BucketNotFoundError:
        await jetstream.create_object_store(BUCKET, ttl=keep_seconds)


async def store(jetstream: JetStreamContext, name: str, body: bytes) -> str:
    """Returns the body's digest."""
    bucket = await jetstream.object_store(BUCKET)
    try:
        await bucket.get_info(name)
    except NotFoundError:
        await bucket.put(name, body)
    return hashlib.sha256(body).hexdigest()


async def fetch(jetstream: JetStreamContext, name: str, digest: str | None) -> bytes:
    try:
        bucket = await jetstream.object_store(BUCKET)
        info = await bucket.get_info(name)
    except NotFoundError:
        raise BodyLost(name) from None
    with suppress(NotFoundError):
        body = await _chunks(jetstream, info.nuid, info.chunks or 0)
        if hashlib.sha256(body).hexdigest() == digest:
            return body
    # What is left of it would keep the sender from storing it anew.
    with suppress(NotFoundError):
        await bucket.delete(name)
    raise BodyLost(name)


async def _chunks(jetstream: JetStreamContext, nuid: str, count: int) -> bytes:
    """One request each. The client's own `get` waits for ever for a chunk that is lost, and takes
    time by the square of the size."""
    stream = OBJ_STREAM_TEMPLATE.format(bucket=BUCKET)
    subject = OBJ_CHUNKS_PRE_TEMPLATE.format(bucket=BUCKET, obj=nuid)
    chunks, position = [], 1
    for _ in range(count):
        chunk = await jetstream.get_msg(stream, position, subject, direct=True, next=True)
        chunks.append(chunk.data or b"")
        position = (chunk.seq or 0) + 1
    return b"".join(chunks)
