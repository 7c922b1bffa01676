"""Empties NATS for a restore.

Its events tell of a future that the restored data never had: a later round closed, points charged.
Emptying it is always safe, as whatever is still needed is sent again from the outboxes.
"""

import asyncio
from contextlib import suppress

import nats.errors
import nats.js.errors
from nats.aio.client import Client
from nats.js import JetStreamContext

from coursebid_shared.errors import Conflict, Unavailable
from coursebid_shared.messaging.access import connection_options
from coursebid_shared.messaging.bus import BUCKET, EVENTS, JOBS
from coursebid_shared.settings import ProcessSettings

STREAMS = (EVENTS, JOBS, f"OBJ_{BUCKET}")


async def empty_streams(settings: ProcessSettings) -> None:
    client, troubles = Client(), list[Exception]()

    async def note(error: Exception) -> None:
        troubles.append(error)

    options = {"allow_reconnect": False, "error_cb": note, **connection_options(settings)}
    try:
        async with asyncio.timeout(60):
            await client.connect(**options)
            jetstream = client.jetstream()
            await _require_no_worker(jetstream)
            for stream in STREAMS:
                # Purged, not deleted, so that an operator's settings for it stay.
                with suppress(nats.js.errors.NotFoundError):
                    await jetstream.purge_stream(stream)
    except (OSError, nats.errors.Error) as error:
        cause = str(troubles[0] if troubles else error) or "no answer"
        raise Unavailable(f"NATS cannot be emptied, so nothing was restored: {cause}") from None
    finally:
        if client.is_connected:
            await client.close()


async def _require_no_worker(jetstream: JetStreamContext) -> None:
    with suppress(nats.js.errors.NotFoundError):
        if any(consumer.num_waiting for consumer in await jetstream.consumers_info(JOBS)):
            raise Conflict("Stop the solver first: it could answer a job from after the backup.")
