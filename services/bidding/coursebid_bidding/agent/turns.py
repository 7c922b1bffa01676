"""Gives each consenting student's agent one turn in each round after the first.

Moves are worked out with no lock held, and then submitted like any edit of a stated version.
"""

import asyncio
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from sqlalchemy import ARRAY, ColumnElement, Row, Table, Text, any_, bindparam, exists, func, select
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.accounts.tables import accounts, seats
from coursebid_bidding.agent.memory import as_bid, habits_of, ignore_own_move
from coursebid_bidding.agent.published import Published, published_in
from coursebid_bidding.agent.rebidding import ROUNDS_OF_CONSENT, next_move
from coursebid_bidding.agent.records import Habits, Move
from coursebid_bidding.agent.tables import consents, moves
from coursebid_bidding.auctions.participant import as_student
from coursebid_bidding.auctions.state import STATE_COLUMNS, AuctionState
from coursebid_bidding.auctions.tables import auctions, roster
from coursebid_bidding.standings.standing import BidStanding
from coursebid_bidding.standings.tables import standings
from coursebid_bidding.study_plan import StudyPlan
from coursebid_bidding.study_plan.tables import plans
from coursebid_bidding.submissions.submitting import submit
from coursebid_bidding.submissions.tables import submissions
from coursebid_shared.context import Context
from coursebid_shared.errors import BadInput, Conflict, StaleEdit
from coursebid_shared.model import Bid

BATCH = 100


class _Turn(NamedTuple):
    student: str
    cap: int
    version: int
    move: Move


async def take_turns(context: Context) -> None:
    waiting = select(*STATE_COLUMNS).where(
        auctions.c.phase == "open",
        auctions.c.round > 1,
        auctions.c.closes_at > func.clock_timestamp(),
        exists().where(consents.c.auction == auctions.c.id),
    )
    async with context.database.transaction() as db:
        states = [AuctionState(*row) for row in await db.execute(waiting)]
    for state in states:
        with suppress(Conflict):  # The round has closed or paused.
            after = ""
            while turns := await _next_turns(context, state, after):
                await _play(context, state, [turn for turn in turns if not turn.move.changes])
                for turn in (turn for turn in turns if turn.move.changes):
                    await _play(context, state, [turn])
                after = turns[-1].student


async def _next_turns(context: Context, state: AuctionState, after: str) -> list[_Turn]:
    async with context.database.transaction() as db:
        if not (rows := await _due(db, state, after)):
            return []
        published = await published_in(db, state)
        habits = await habits_of(db, [row.student for row in rows])
    return await asyncio.to_thread(
        lambda: [_decide(row, published, habits[row.student], state.round) for row in rows]
    )


async def _due(db: AsyncConnection, state: AuctionState, after: str) -> Sequence[Row[Any]]:
    def own(table: Table) -> ColumnElement[bool]:
        return (table.c.auction == consents.c.auction) & (table.c.student == consents.c.student)

    query = (
        select(
            consents,
            roster.c.entry,
            accounts.c.balance,
            *submissions.c["bids", "version", "changed_in_round"],
            standings.c.standing,
            plans.c.plan,
            select(func.array_agg(seats.c.course)).where(own(seats)).label("held"),
            select(func.sum(seats.c.paid)).where(own(seats)).label("paid"),
        )
        .select_from(consents)
        .join(roster, own(roster))
        .join(accounts, accounts.c.student == consents.c.student)
        .join(submissions, own(submissions))
        .join(standings, own(standings) & (standings.c.round == state.round - 1))
        .outerjoin(plans, plans.c.student == consents.c.student)
        .where(
            consents.c.auction == state.id,
            consents.c.student > after,
            consents.c.since_round >= state.round - ROUNDS_OF_CONSENT,
            ~exists().where(own(moves), moves.c.round == state.round),
        )
    )
    return (await db.execute(query.order_by(consents.c.student).limit(BATCH))).all()


def _decide(row: Row[Any], published: Published, habits: Habits, number: int) -> _Turn:
    if row.changed_in_round >= number:
        move = Move(bids=row.bids, resting="You changed your bids yourself in this round.")
    else:
        student = as_student(row.entry, row.balance, row.held).model_copy(update={"bids": row.bids})
        plan = row.plan or StudyPlan()
        move = next_move(
            published.seen_by(student),
            _losses(row.bids, row.standing.bids),
            [course for course in plan.wanted if course not in {*habits.removed, *plan.passed}],
            cap=row.cap - int(row.paid or 0),
            rounds_since_consent=number - row.since_round,
        )
    return _Turn(row.student, row.cap, row.version, move)


def _losses(bids: list[Bid], standing: list[BidStanding]) -> dict[int, int | None]:
    """Matched by content, since a binding round takes settled bids out of the submission."""
    lost = [(as_bid(entry), entry) for entry in standing if not entry.won]
    losses = {}
    for number, bid in enumerate(bids):
        if match := next((pair for pair in lost if pair[0] == bid), None):
            lost.remove(match)
            losses[number] = match[1].wins_at or match[1].outbids_at
    return losses


# The lock makes a withdrawal wait, so no move follows one that was acknowledged.
_CAPS = (
    select(consents.c.student, consents.c.cap)
    .where(consents.c.auction == bindparam("auction"))
    .where(consents.c.student == any_(bindparam("students", type_=ARRAY(Text))))
    .with_for_update(read=True)
)
_NOTE = insert(moves).on_conflict_do_nothing().returning(moves.c.student)


async def _play(context: Context, state: AuctionState, turns: list[_Turn]) -> None:
    """If a student or the terms changed meanwhile, nothing is stored and the turn comes again."""
    whose = {"auction": state.id, "students": [turn.student for turn in turns]}
    with suppress(StaleEdit, BadInput):
        async with context.database.transaction() as db:
            caps = dict((await db.execute(_CAPS, whose)).all())
            notes = [
                {
                    "auction": state.id,
                    "student": turn.student,
                    "round": state.round,
                    "changes": turn.move.changes,
                    "resting": turn.move.resting,
                }
                for turn in turns
                if caps.get(turn.student) == turn.cap
            ]
            # Another replica may have played some of them first.
            ours = set(await db.scalars(_NOTE, notes)) if notes else set()
            for turn in (turn for turn in turns if turn.student in ours and turn.move.changes):
                receipt = await submit(db, state.id, turn.student, turn.move.bids, turn.version)
                if receipt.round != state.round:
                    raise Conflict("The round has passed.")
                await ignore_own_move(db, state.id, turn.student, state.round)
