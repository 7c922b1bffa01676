"""Works on a finished auction away from the service's event loop.

Parsing a large snapshot holds the interpreter's lock for a second, so a thread will not do for
those. A child process also gives its memory back.
"""

import asyncio
import pickle
import sys
from collections.abc import Callable, Collection
from typing import NamedTuple, TypeVar

from pydantic import TypeAdapter

from coursebid_admin.welfare.settled import Settled, join_rounds, settle
from coursebid_shared.errors import Unavailable
from coursebid_shared.model import Auction, Result
from coursebid_shared.model.protocol import Award

MOST_CHARACTERS_IN_A_THREAD = 500_000

T = TypeVar("T")


class StoredRound(NamedTuple):
    """As JSON text."""

    snapshot: str
    result: str
    awards: str


async def work_on(
    rounds: list[StoredRound], cancelled: Collection[str], job: Callable[[Settled], T]
) -> T:
    """`job` must be fit to pickle."""
    if sum(len(stored.snapshot) for stored in rounds) <= MOST_CHARACTERS_IN_A_THREAD:
        return await asyncio.to_thread(_work, rounds, cancelled, job)
    pipe = asyncio.subprocess.PIPE
    child = await asyncio.create_subprocess_exec(
        sys.executable, "-P", "-c", f"import {__name__} as m; m.serve()", stdin=pipe, stdout=pipe
    )
    try:
        answer, _ = await child.communicate(pickle.dumps((rounds, cancelled, job)))
    finally:
        if child.returncode is None:
            child.kill()
    if child.returncode:
        raise Unavailable("The report's process stopped early. It may have run out of memory.")
    done: T = pickle.loads(answer)
    return done


def serve() -> None:
    """The child's side."""
    pickle.dump(_work(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)


def _work(rounds: list[StoredRound], cancelled: Collection[str], job: Callable[[Settled], T]) -> T:
    parsed = (
        settle(
            Auction.model_validate_json(stored.snapshot),
            Result.model_validate_json(stored.result),
            TypeAdapter(list[Award]).validate_json(stored.awards),
            cancelled,
        )
        for stored in rounds
    )
    return job(join_rounds(parsed))
