import asyncio

import pytest

from coursebid_bidding.submissions.batching import Batches
from coursebid_shared.errors import Unavailable
from coursebid_shared.storage.database import Database


@pytest.fixture
async def database(stack):
    database = Database(stack.settings["COURSEBID_DATABASE_URL"], "bidding")
    yield database
    await database.engine.dispose()


async def test_a_batch_that_is_cancelled_leaves_nobody_waiting(database):
    async def cancelled(db, auction, asked):
        raise asyncio.CancelledError

    batches = Batches(cancelled)
    requests = [batches.ask(database, "a", student, None) for student in ("ann", "ben", "ann")]
    answers = await asyncio.wait_for(asyncio.gather(*requests, return_exceptions=True), 30)
    assert [type(answer) for answer in answers] == 3 * [Unavailable]
