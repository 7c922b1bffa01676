"""The connection to NATS and its streams."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress

import nats.errors
import nats.js.errors
import structlog
from nats.aio.client import Client
from nats.aio.msg import Msg
from nats.js import api
from prometheus_client import Gauge

from coursebid_shared.errors import Unavailable
from coursebid_shared.events.event import Event
from coursebid_shared.loops import repeat
from coursebid_shared.messaging import OLDEST_NATS, bodies, objects
from coursebid_shared.messaging.access import connection_options
from coursebid_shared.settings import ProcessSettings
from coursebid_shared.telemetry import traces

log = structlog.get_logger()

EVENTS = "COURSEBID_EVENTS"
JOBS = "COURSEBID_JOBS"
BUCKET = objects.BUCKET

ID_HEADER = "Coursebid-Id"
OBJECT_HEADER = "Coursebid-Object"
DIGEST_HEADER = "Coursebid-Sha256"

RECONNECT_SECONDS = 30
# PostgreSQL keeps whatever is unanswered, so NATS needs to keep nothing for long.
KEEP_SECONDS = 6 * 3600

CONNECTED = Gauge("coursebid_nats_connected", "1 while this process is connected to NATS.")


class Bus:
    def __init__(self, settings: ProcessSettings) -> None:
        self.settings = settings
        self._access = connection_options(settings)
        self._listeners: dict[str, Callable[[Msg], Awaitable[None]]] = {}
        self._keeper: asyncio.Task[None] | None = None
        self._was_connected = self._streams_exist = False
        self._renew_client()
        CONNECTED.set_function(lambda: self.client.is_connected)

    async def connect(self) -> None:
        """Tries for ever. The connection is then kept until `close`."""
        await self._open()
        self._keeper = asyncio.create_task(repeat("keep NATS", self._start_over_if_stuck))

    async def close(self) -> None:
        if self._keeper:
            self._keeper.cancel()
        await self._close_client()

    async def ready(self) -> None:
        """Waits for the connection, and makes the streams if the server may have lost them."""
        while not (self._was_connected and self.client.is_connected):
            await asyncio.sleep(0.05)
        if not self._streams_exist:
            if fault := self.fault():
                log.error("trouble with NATS", cause=fault)
                raise Unavailable(fault)
            await self._make_streams()
            self._streams_exist = True

    def fault(self) -> str | None:
        """Why NATS cannot be used now."""
        if not self.client.is_connected:
            return "NATS is not answering."
        version = self.client.connected_server_version
        if (version.major, version.minor) < OLDEST_NATS:
            found, needed = f"{version.major}.{version.minor}", "{}.{}".format(*OLDEST_NATS)
            return f"NATS {found} is too old. Use {needed} or later."
        return None

    def doubt_streams(self) -> None:
        self._streams_exist = False

    async def publish(self, event: Event) -> None:
        body = bodies.encode(event)
        await self.publish_body(event.id, event.subject, body, traces.sending(event))

    async def announce(self, event: Event) -> None:
        """For a small event that may be lost: nothing waits for the stream to store it."""
        body = event.model_dump_json().encode()
        headers = _headers(event.id, traces.sending(event))
        await self.client.publish(event.subject, body, headers=headers)

    async def publish_body(
        self, event_id: str, subject: str, body: bytes, traceparent: str | None = None
    ) -> None:
        await self.ready()
        headers = _headers(event_id, traceparent)
        try:
            if bodies.is_large(body):
                headers[OBJECT_HEADER] = event_id
                headers[DIGEST_HEADER] = await objects.store(self.jetstream, event_id, body)
                body = b""
            await self.jetstream.publish(subject, body, headers=headers)
        except Exception:
            self.doubt_streams()
            raise

    async def body_of(self, message: Msg) -> bytes:
        headers = message.headers or {}
        if not (name := headers.get(OBJECT_HEADER)):
            return message.data
        return bodies.decode(await objects.fetch(self.jetstream, name, headers.get(DIGEST_HEADER)))

    async def send_receipt(self, sender: str, receiver: str, event_id: str) -> None:
        """Not stored: a lost receipt only makes the sender send again."""
        await self.client.publish(f"coursebid.receipts.{sender}.{receiver}", event_id.encode())

    async def on_receipt(self, sender: str, note: Callable[[str, str], Awaitable[None]]) -> None:
        """Has one replica call `note(event_id, receiver)` for each receipt."""

        async def received(message: Msg) -> None:
            await note(message.data.decode(), message.subject.rpartition(".")[2])

        self._listeners[sender] = received
        if self._was_connected:
            await self._listen(sender)

    def _renew_client(self) -> None:
        self.client = Client()
        self.jetstream = self.client.jetstream(timeout=5)
        self._was_connected = self._streams_exist = False

    async def _open(self) -> None:
        await self.client.connect(
            **self._access,
            max_reconnect_attempts=-1,
            reconnect_time_wait=1,
            ping_interval=10,
            error_cb=self._on_error,
            reconnected_cb=self._on_reconnect,
        )
        self._was_connected = True
        for sender in list(self._listeners):
            await self._listen(sender)

    async def _close_client(self) -> None:
        if self._was_connected:
            # Closing a broken client fails in many ways, and none of them matters.
            with suppress(Exception):
                await asyncio.wait_for(self.client.close(), 2)

    async def _start_over_if_stuck(self) -> None:
        """A client reconnects by itself, but some errors from the server make it give up."""
        seconds_away = 0
        while not self.client.is_closed and seconds_away < RECONNECT_SECONDS:
            await asyncio.sleep(1)
            seconds_away = 0 if self.client.is_connected else seconds_away + 1
        log.warning("starting over with NATS")
        await self._close_client()
        self._renew_client()
        await self._open()

    async def _listen(self, sender: str) -> None:
        subject = f"coursebid.receipts.{sender}.*"
        await self.client.subscribe(subject, queue=sender, cb=self._listeners[sender])

    async def _make_streams(self) -> None:
        """A stream that exists is left as it is, so an operator may replicate or resize it."""
        for config in (
            api.StreamConfig(name=EVENTS, subjects=["coursebid.events.>"], max_age=KEEP_SECONDS),
            api.StreamConfig(
                name=JOBS,
                subjects=["coursebid.jobs.>"],
                retention=api.RetentionPolicy.WORK_QUEUE,
                max_msgs_per_subject=1,
                max_age=KEEP_SECONDS,
            ),
        ):
            try:
                await self.jetstream.stream_info(str(config.name))
            except nats.js.errors.NotFoundError:
                await self.jetstream.add_stream(config)
        await objects.make_bucket(self.jetstream, KEEP_SECONDS)

    async def _on_error(self, error: Exception) -> None:
        # The text of these tells a refused password from a bad certificate, and quotes no body.
        cause = str(error) if isinstance(error, OSError | nats.errors.Error) else None
        log.warning("trouble with NATS", cause=cause, exc_info=error)

    async def _on_reconnect(self) -> None:
        self.doubt_streams()


def _headers(event_id: str, traceparent: str | None) -> dict[str, str]:
    return {ID_HEADER: event_id, **({traces.TRACE_HEADER: traceparent} if traceparent else {})}
