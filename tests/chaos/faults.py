"""What goes wrong. Each fault touches only the stack's own processes, and ends by itself."""

import asyncio
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, contextmanager, suppress
from datetime import UTC, datetime, timedelta

import nats
import nats.errors
import psutil

from coursebid_shared.messaging.bus import EVENTS
from tests.chaos.cluster import start_server

RECEIVERS = ("admin", "auctioneer", "bidding")
MOST_REPEATED = 30


@contextmanager
def killed(stack, *names):
    processes = [stack.processes[name] for name in names]
    for process in processes:
        process.kill()
    try:
        yield
    finally:
        for process in processes:
            if process.name in ("postgres", "nats"):
                start_server(process)
            else:
                process.start()
        for process in processes:
            process.wait_ready()


@contextmanager
def frozen(stack, *names):
    """SIGSTOP, for the children too. The parent goes first, so that it makes no more of them."""
    stopped = []
    try:
        for name in names:
            stopped.append(parent := psutil.Process(stack.processes[name].pid))
            parent.suspend()
            for child in parent.children(recursive=True):
                stopped.append(child)
                with suppress(psutil.NoSuchProcess):
                    child.suspend()
        yield
    finally:
        for process in stopped:
            with suppress(psutil.NoSuchProcess):
                process.resume()


@contextmanager
def wiped(stack):
    """NATS comes back with no stream, consumer or object."""
    with killed(stack, "nats"):
        shutil.rmtree(stack.folder.path / "nats")
        yield


def forget_events(stack):
    """Empties the stream of events. Senders offer again whatever is not confirmed."""

    async def purge():
        async with connected(stack) as client:
            await client.jetstream().purge_stream(EVENTS)

    run_apart(purge())


def repeat_events(stack, random):
    """Publishes stored events again, old and new, in any order. Returns how many."""

    async def repeat():
        async with connected(stack) as client:
            jetstream = client.jetstream()
            stored = await _stored(jetstream, after=0, choose=_some(random))
            await _publish(jetstream, stored)
            return len(stored)

    return _unless_nats_fails(repeat)


def repeat_every(stack, kind):
    """Publishes each stored event of one kind again."""

    async def repeat():
        async with connected(stack) as client:
            stored = await _stored(jetstream := client.jetstream(), after=0, choose=list)
            await _publish(jetstream, [m for m in stored if m.subject.endswith(kind.kind())])

    run_apart(repeat())


def reorder_events(stack, seconds):
    """Holds back the events of some seconds, and delivers the last first. Returns how many."""

    async def reorder():
        async with connected(stack) as client:
            jetstream = client.jetstream()
            until = datetime.now(UTC) + timedelta(seconds=seconds + 2)
            for receiver in RECEIVERS:
                await jetstream.pause_consumer(EVENTS, receiver, until.isoformat())
            before = (await jetstream.stream_info(EVENTS)).state.last_seq
            await asyncio.sleep(seconds)
            held = await _stored(jetstream, after=before, choose=reversed)
            for message in held:
                await jetstream.delete_msg(EVENTS, message.seq)
            await _publish(jetstream, held)
            for receiver in RECEIVERS:
                await jetstream.resume_consumer(EVENTS, receiver)
            return len(held) if len(held) > 1 else 0

    return _unless_nats_fails(reorder)


@asynccontextmanager
async def connected(stack):
    client = await nats.connect(stack.settings["COURSEBID_NATS_URL"], allow_reconnect=False)
    try:
        yield client
    finally:
        await client.close()


def run_apart(work):
    """In a thread, since the caller may have an event loop running."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, work).result()


def _some(random):
    return lambda numbers: random.sample(numbers, min(MOST_REPEATED, len(numbers)))


async def _stored(jetstream, after, choose):
    last = (await jetstream.stream_info(EVENTS)).state.last_seq
    messages = []
    for number in choose(range(after + 1, last + 1)):
        with suppress(nats.js.errors.NotFoundError):
            messages.append(await jetstream.get_msg(EVENTS, number))
    return messages


async def _publish(jetstream, messages):
    for message in messages:
        await jetstream.publish(message.subject, message.data or b"", headers=message.headers)


def _unless_nats_fails(work):
    """Just after a wipe there may be no stream or consumer to work on."""
    try:
        return asyncio.run(work())
    except nats.errors.Error:
        time.sleep(0.2)
        return 0
