"""One student in one auction."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import ARRAY, Text, bindparam, func, select, true
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.accounts.tables import accounts, seats
from coursebid_bidding.auctions.catalogue import Catalogue, catalogue_of
from coursebid_bidding.auctions.state import STATE_COLUMNS, AuctionState
from coursebid_bidding.auctions.tables import auctions, roster
from coursebid_shared.errors import Forbidden, NotFound
from coursebid_shared.model import RosterEntry, Student


@dataclass(frozen=True)
class Participant:
    """`student` has the account's balance as points, the seats held, and no bids."""

    auction: AuctionState
    catalogue: Catalogue
    student: Student
    now: datetime


class NotOnRoster(Forbidden):
    def __init__(self) -> None:
        super().__init__("You are not on this auction's roster. Ask its administrator.")


_ASKED = func.unnest(bindparam("students", type_=ARRAY(Text))).table_valued("id").render_derived()
# Look-ups by key and no joins, since the planner's statistics are stale when a rush begins.
_OWN = [
    select(roster.c.entry).where(
        roster.c.auction == auctions.c.id, roster.c.student == _ASKED.c.id
    ),
    select(accounts.c.balance).where(accounts.c.student == _ASKED.c.id),
    select(func.array_agg(seats.c.course)).where(
        seats.c.auction == auctions.c.id, seats.c.student == _ASKED.c.id
    ),
]
_QUERY = (
    select(*(own.scalar_subquery() for own in _OWN), func.clock_timestamp(), *STATE_COLUMNS)
    .join_from(auctions, _ASKED, true())
    .where(auctions.c.id == bindparam("auction"))
)


async def participant(db: AsyncConnection, auction: str, student: str) -> Participant:
    if me := (await participants(db, auction, [student])).get(student):
        return me
    raise NotOnRoster


async def participants(
    db: AsyncConnection, auction: str, students: Sequence[str]
) -> dict[str, Participant]:
    """Those of the students who are on the roster. `students` is not empty."""
    rows = (await db.execute(_QUERY, {"auction": auction, "students": students})).all()
    if not rows:
        raise NotFound(f'There is no auction "{auction}" that has started.')
    now, *columns = rows[0][len(_OWN) :]
    state = AuctionState(*columns)
    catalogue = await catalogue_of(db, state)
    return {
        entry.id: Participant(state, catalogue, as_student(entry, balance, held), now)
        for entry, balance, held, *_ in rows
        if entry
    }


def as_student(entry: RosterEntry, points: int, held: list[str] | None) -> Student:
    return Student.model_construct(
        **{**entry.__dict__, "points": points, "held": sorted(held or ()), "bids": []}
    )
