"""What goes wrong. Each fault touches only the stack's own processes, and ends by itself."""

import asyncio
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, contextmanager, suppress

import nats
import nats.errors
import psutil

from coursebid_shared.loops import wait_until
from coursebid_shared.messaging.bus import EVENTS
from tests.chaos.cluster import start_server

RECEIVERS = ("admin", "auctioneer", "bidding")
MOST_REPEATED = 30
SECONDS_FOR_EVENTS = 5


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
            state = (await jetstream.stream_info(EVENTS)).state
            await _until_stored(jetstream, max(state.first_seq, 1))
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
            async with _held_back(jetstream):
                before = (await jetstream.stream_info(EVENTS)).state.last_seq
                await asyncio.sleep(seconds)
                await _until_stored(jetstream, before + 2)
                held = await _stored(jetstream, after=before, choose=reversed)
                for message in held:
                    await jetstream.delete_msg(EVENTS, message.seq)
            await _publish(jetstream, held)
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


@asynccontextmanager
async def _held_back(jetstream):
    """NATS 2.10 cannot pause a consumer, so each is given a subject that no event has."""
    configs = [(await jetstream.consumer_info(EVENTS, name)).config for name in RECEIVERS]
    try:
        for config in configs:
            deaf = config.evolve(filter_subjects=["coursebid.events.none"])
            await jetstream.add_consumer(EVENTS, deaf)
        yield
    finally:
        for config in configs:
            await jetstream.add_consumer(EVENTS, config)


async def _until_stored(jetstream, number):
    async def is_stored():
        return (await jetstream.stream_info(EVENTS)).state.last_seq >= number

    await wait_until(is_stored, SECONDS_FOR_EVENTS)


async def _stored(jetstream, after, choose):
    state = (await jetstream.stream_info(EVENTS)).state
    messages = []
    for number in choose(range(max(after + 1, state.first_seq), state.last_seq + 1)):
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
        time.sleep(1)
        return 0
