"""The catalogue beside what its courses drew in this auction's rounds and in finished auctions."""

from collections import defaultdict
from datetime import datetime
from typing import NamedTuple

from pydantic import BaseModel, Field
from sqlalchemy import select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.auctions.tables import auctions
from coursebid_bidding.standings.tables import outcomes
from coursebid_shared.model import Course, Setup

MOST_YEARS = 10
MOST_AUCTIONS_SEARCHED = 200


class RoundFigures(BaseModel):
    round: int
    runs: bool
    demand: int = Field(description="Students who bid on it.")
    seats: int
    enrolled: int
    lowest_winning_bid: int | None = Field(description="In points per course.")
    price: int | None = Field(description="What a seat took; 0 with seats empty.")
    reason: str | None = Field(description="Why it does not run.")


class YearFigures(RoundFigures):
    """A finished auction. With binding rounds, `demand` and `price` are the highest of a round."""

    auction: str
    name: str
    decided_at: datetime


class CourseHistory(Course):
    by_round: list[RoundFigures] = Field(description="This auction's decided rounds, in order.")
    by_year: list[YearFigures] = Field(description="Earlier auctions with this id, newest first.")


class CatalogueHistory(BaseModel):
    courses: list[CourseHistory]


class Year(NamedTuple):
    auction: str
    name: str
    revision: int


async def finished_before(db: AsyncConnection, auction: str) -> tuple[Year, ...]:
    announced = select(auctions.c.announced_at).where(auctions.c.id == auction).scalar_subquery()
    query = (
        select(auctions.c.id, auctions.c.name, auctions.c.revision)
        .where(auctions.c.phase == "finished", auctions.c.announced_at < announced)
        .order_by(auctions.c.announced_at.desc())
        .limit(MOST_AUCTIONS_SEARCHED)
    )
    return tuple(Year(*row) for row in await db.execute(query))


async def history_of(
    db: AsyncConnection, auction: str, setup: Setup, years: tuple[Year, ...]
) -> CatalogueHistory:
    by_round, _ = await _rounds(db, auction)
    by_year: dict[str, list[YearFigures]] = defaultdict(list)
    for year in years:
        rounds, decided_at = await _rounds(db, year.auction)
        query = select(auctions.c.setup).where(auctions.c.id == year.auction)
        earlier: Setup = (await db.scalars(query)).one()
        void = earlier.must_not_offer()
        for course, figures in rounds.items():
            whole = _over_all_rounds(figures) if earlier.rounds == "binding" else figures[-1]
            if whole.runs and course in void:
                cancelled = f"{course} was cancelled afterwards."
                whole = whole.model_copy(update={"runs": False, "enrolled": 0, "reason": cancelled})
            by_year[course].append(
                YearFigures(
                    **dict(whole), auction=year.auction, name=year.name, decided_at=decided_at
                )
            )
    return CatalogueHistory(
        courses=[
            CourseHistory(**dict(c), by_round=by_round[c.id], by_year=by_year[c.id][:MOST_YEARS])
            for c in setup.courses
        ]
    )


def _over_all_rounds(rounds: list[RoundFigures]) -> RoundFigures:
    """Seats go in every binding round, and the last one has usually next to no bids."""
    lowest = [r.lowest_winning_bid for r in rounds if r.lowest_winning_bid is not None]
    whole = {
        "demand": max(max(r.demand, r.enrolled) for r in rounds),
        "lowest_winning_bid": min(lowest, default=None),
        "price": max((r.price for r in rounds if r.price is not None), default=None),
    }
    return rounds[-1].model_copy(update=whole)


async def _rounds(
    db: AsyncConnection, auction: str
) -> tuple[dict[str, list[RoundFigures]], datetime | None]:
    """By course, and when the last round was decided."""
    query = select(outcomes).where(outcomes.c.auction == auction).order_by(outcomes.c.round)
    by_course: dict[str, list[RoundFigures]] = defaultdict(list)
    decided_at = None
    for row in await db.execute(query):
        decided_at = row.committed_at
        for outcome in row.courses:
            figures, earlier = (
                RoundFigures(**dict(outcome), round=row.round),
                by_course[outcome.course],
            )
            if figures.runs and figures.price is None and earlier:
                # No seat was left to win, so the price is that of the round that filled it.
                figures.price = earlier[-1].price
            earlier.append(figures)
    return by_course, decided_at


async def seats_held(db: AsyncConnection, auction: str, setup: Setup) -> dict[str, int]:
    """The seats won in binding rounds, by course."""
    if setup.rounds != "binding":
        return {}
    query = select(outcomes.c.courses).where(outcomes.c.auction == auction)
    last = await db.scalar(query.order_by(outcomes.c.round.desc()).limit(1)) or []
    void = setup.must_not_offer()
    return {o.course: o.enrolled for o in last if o.enrolled and o.course not in void}
