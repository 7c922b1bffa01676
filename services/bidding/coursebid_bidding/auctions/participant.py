"""One student in one auction."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import bindparam, func, select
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


_HELD = (
    select(func.array_agg(seats.c.course))
    .where(seats.c.auction == roster.c.auction, seats.c.student == roster.c.student)
    .scalar_subquery()
)
_QUERY = (
    select(*STATE_COLUMNS, roster.c.entry, accounts.c.balance, _HELD, func.clock_timestamp())
    .outerjoin(
        roster, (roster.c.auction == auctions.c.id) & (roster.c.student == bindparam("student"))
    )
    .outerjoin(accounts, accounts.c.student == roster.c.student)
    .where(auctions.c.id == bindparam("auction"))
)


async def participant(db: AsyncConnection, auction: str, student: str) -> Participant:
    row = (await db.execute(_QUERY, {"auction": auction, "student": student})).first()
    if row is None:
        raise NotFound(f'There is no auction "{auction}" that has started.')
    *columns, entry, balance, held, now = row
    if entry is None:
        raise Forbidden("You are not on this auction's roster. Ask its administrator.")
    state = AuctionState(*columns)
    return Participant(state, await catalogue_of(db, state), as_student(entry, balance, held), now)


def as_student(entry: RosterEntry, points: int, held: list[str] | None) -> Student:
    return Student.model_construct(
        **{**entry.__dict__, "points": points, "held": sorted(held or ()), "bids": []}
    )
