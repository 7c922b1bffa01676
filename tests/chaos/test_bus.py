"""The connection to NATS and its object store, on a server of their own."""

import pytest

from coursebid_shared.events.rounds import SolveFailed
from coursebid_shared.loops import wait_until
from coursebid_shared.messaging import bodies, objects
from coursebid_shared.messaging.bus import Bus
from coursebid_shared.settings import ProcessSettings
from tests.operation.servers import nats_server

BODY = bytes(range(256)) * 4000


@pytest.fixture
async def bus(tmp_path):
    with nats_server(tmp_path) as port:
        bus = Bus(ProcessSettings(nats_url=f"127.0.0.1:{port}"))
        await bus.connect()
        await bus.ready()
        yield bus
        await bus.close()


async def test_a_client_that_gives_up_is_replaced_and_receipts_arrive_again(bus):
    receipts = []

    async def note(*receipt):
        receipts.append(receipt)

    async def heard():
        await bus.ready()
        await bus.send_receipt("admin", "bidding", "e1")
        return bool(receipts)

    await bus.on_receipt("admin", note)
    await bus.client.close()
    assert await wait_until(heard, 20)
    assert receipts[0] == ("e1", "bidding")


@pytest.mark.parametrize("length", [10, bodies.LARGEST_INLINE_BODY // 2, 3_000_000])
async def test_an_event_of_any_size_arrives_as_it_was_sent(bus, length):
    event = SolveFailed(auction="a", round=1, attempt=1, revision=1, cause="é" * length)
    heard = await bus.client.subscribe(event.subject)
    await bus.publish(event)
    message = await heard.next_msg(20)
    assert bool(message.data) == (length == 10)
    assert SolveFailed.model_validate_json(await bus.body_of(message)) == event


@pytest.mark.parametrize("lost", [1, 8])
async def test_a_body_with_a_lost_chunk_is_refused_and_can_be_stored_anew(bus, lost):
    digest = await objects.store(bus.jetstream, "e1", BODY)
    await bus.jetstream.delete_msg(f"OBJ_{objects.BUCKET}", lost)
    with pytest.raises(objects.BodyLost):
        await objects.fetch(bus.jetstream, "e1", digest)
    await objects.store(bus.jetstream, "e1", BODY)
    assert await objects.fetch(bus.jetstream, "e1", digest) == BODY
