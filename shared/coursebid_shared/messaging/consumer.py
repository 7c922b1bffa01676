"""A durable pull consumer that comes back after the server restarts or loses its store."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress

import nats.errors
from nats.aio.msg import Msg
from nats.js import JetStreamContext, api

from coursebid_shared.loops import repeat, running
from coursebid_shared.messaging.bus import Bus

FETCH_SECONDS = 2


class Consumer:
    """Replicas share a `name`, and each message goes to one of them."""

    def __init__(
        self,
        bus: Bus,
        stream: str,
        name: str,
        subjects: list[str],
        handle: Callable[[Msg], Awaitable[None]],
    ) -> None:
        self._bus = bus
        self._stream = stream
        self._name = name
        self._subjects = subjects
        self._handle = handle
        self._ack_seconds = 2 * bus.settings.resend_seconds
        self._subscription: JetStreamContext.PullSubscription | None = None

    async def run(self) -> None:
        await repeat(f"consume {self._name}", self.take_one)

    async def take_one(self) -> None:
        try:
            message = await self._fetch()
        except Exception:
            await self._start_over()
            raise
        if message:
            try:
                async with running(self._keep(message)):
                    await self._handle(message)
            except asyncio.CancelledError:
                # The process is stopping, so another replica takes over at once.
                with suppress(nats.errors.Error):
                    await message.nak()
                raise

    async def _fetch(self) -> Msg | None:
        await self._bus.ready()
        self._subscription = self._subscription or await self._subscribe()
        try:
            return (await self._subscription.fetch(1, timeout=FETCH_SECONDS))[0]
        except TimeoutError:
            # Silence may also mean that the consumer is gone, in which case this raises.
            await self._subscription.consumer_info()
            return None

    async def _subscribe(self) -> JetStreamContext.PullSubscription:
        # Unlike pull_subscribe, add_consumer also updates a consumer that exists.
        config = api.ConsumerConfig(
            durable_name=self._name,
            filter_subjects=self._subjects,
            ack_policy=api.AckPolicy.EXPLICIT,
            ack_wait=self._ack_seconds,
        )
        await self._bus.jetstream.add_consumer(self._stream, config)
        return await self._bus.jetstream.pull_subscribe_bind(self._name, self._stream)

    async def _start_over(self) -> None:
        subscription, self._subscription = self._subscription, None
        self._bus.doubt_streams()
        if subscription:
            with suppress(nats.errors.Error):
                await subscription.unsubscribe()

    async def _keep(self, message: Msg) -> None:
        """Stops the broker from handing a message to another replica while this one works."""
        while True:
            await asyncio.sleep(self._ack_seconds / 4)
            with suppress(nats.errors.Error):
                await message.in_progress()
