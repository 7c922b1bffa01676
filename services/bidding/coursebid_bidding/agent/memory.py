"""Remembers the last proposal, and learns from its edit when the habits are next needed.

So taking a submission involves no learning.
"""

from collections.abc import Collection

from sqlalchemy import delete, select, update
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.agent.habits import learn
from coursebid_bidding.agent.records import Habits
from coursebid_bidding.agent.tables import memory
from coursebid_bidding.auctions.participant import Participant
from coursebid_bidding.standings.standing import BidStanding
from coursebid_bidding.standings.tables import standings
from coursebid_bidding.submissions.tables import submissions
from coursebid_shared.model import Bid

_SINCE_PROPOSAL = (
    select(memory, standings.c.standing, submissions.c.bids)
    .outerjoin(
        submissions,
        (submissions.c.auction == memory.c.auction) & (submissions.c.student == memory.c.student),
    )
    .outerjoin(
        standings,
        (standings.c.auction == memory.c.auction)
        & (standings.c.student == memory.c.student)
        & (standings.c.round == memory.c.round),
    )
)


def as_bid(standing: BidStanding) -> Bid:
    return Bid(courses=standing.courses, points=standing.points, group=standing.group)


async def habits_of(db: AsyncConnection, students: Collection[str]) -> dict[str, Habits]:
    found = dict.fromkeys(students, Habits())
    for row in await db.execute(_SINCE_PROPOSAL.where(memory.c.student.in_(students))):
        # Once the round is decided, the agent or a binding result may have changed the bids.
        sent = [*map(as_bid, row.standing.bids)] if row.standing else row.bids or []
        edited = sent != row.submitted_before
        found[row.student] = learn(row.habits, row.proposed, sent) if edited else row.habits
    return found


async def remember(
    db: AsyncConnection, me: Participant, habits: Habits, proposed: list[Bid], submitted: list[Bid]
) -> None:
    columns = {
        "habits": habits,
        "auction": me.auction.id,
        "round": me.auction.round + (me.auction.phase != "open"),
        "proposed": proposed,
        "submitted_before": submitted,
    }
    write = insert(memory).values(student=me.student.id, **columns)
    await db.execute(write.on_conflict_do_update(index_elements=["student"], set_=columns))


async def ignore_own_move(db: AsyncConnection, auction: str, student: str, number: int) -> None:
    """What the agent submits in the round of a proposal is not the student's edit of it."""
    this = (memory.c.student == student, memory.c.auction == auction, memory.c.round == number)
    await db.execute(update(memory).where(*this).values(proposed=[]))


async def forget(db: AsyncConnection, student: str) -> None:
    await db.execute(delete(memory).where(memory.c.student == student))
