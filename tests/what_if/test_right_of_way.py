import asyncio

from coursebid_solver.worker.right_of_way import RightOfWay


class Question:
    """Works until it is told to finish."""

    def __init__(self):
        self.steps = asyncio.Queue()
        self.finish = asyncio.Event()

    async def work(self):
        self.steps.put_nowait("started")
        try:
            await self.finish.wait()
        except asyncio.CancelledError:
            self.steps.put_nowait("stopped")
            raise
        return "answer"

    async def report(self):
        self.steps.put_nowait("waiting")

    async def next_step(self):
        return await asyncio.wait_for(self.steps.get(), 30)


async def test_a_question_stops_for_a_round_and_starts_again_after_it():
    way, question = RightOfWay(), Question()
    asking = asyncio.create_task(way.giving_way(question.work, question.report))
    assert await question.next_step() == "started"
    with way.taken():
        assert [await question.next_step() for _ in range(2)] == ["stopped", "waiting"]
    assert await question.next_step() == "started"
    question.finish.set()
    assert await asking == "answer"


async def test_a_worker_that_stops_takes_its_question_with_it():
    question = Question()
    asking = asyncio.create_task(RightOfWay().giving_way(question.work, question.report))
    assert await question.next_step() == "started"
    asking.cancel()
    await asyncio.wait([asking])
    assert (asking.cancelled(), await question.next_step()) == (True, "stopped")
