"""What is published to every student of an auction, made ready once for all of their agents."""

import asyncio
from collections.abc import Collection, Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from sqlalchemy import select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.agent.records import Recommendation
from coursebid_bidding.agent.situation import Situation
from coursebid_bidding.agent.tables import choices
from coursebid_bidding.auctions.catalogue import Catalogue, catalogue_of
from coursebid_bidding.auctions.state import AuctionState
from coursebid_bidding.demand.history import RoundFigures, finished_before, history_of
from coursebid_shared.choices import Choices
from coursebid_shared.model import CourseOutcome, Student

if TYPE_CHECKING:
    from coursebid_bidding.agent.recommender import Recommender

MOST_KEPT = 16


@dataclass(frozen=True)
class Published:
    catalogue: Catalogue
    market: dict[str, CourseOutcome]
    market_is_current: bool
    choices: Choices

    def seen_by(self, student: Student) -> Situation:
        setup, eligibility = self.catalogue.setup, self.catalogue.eligibility
        return Situation(setup, eligibility, student, self.market, self.market_is_current)

    def recommend(
        self, chosen: Collection[str], candidates: list[str], count: int
    ) -> list[Recommendation]:
        """The first call fits the model, so call it in a thread."""
        return (
            self._recommender.recommend(chosen, candidates, count) if self.choices.courses else []
        )

    @cached_property
    def _recommender(self) -> "Recommender":
        # Imported here, so that the service starts without the learning libraries.
        from coursebid_bidding.agent.recommender import Recommender

        return Recommender(self.choices)


# A key holds everything that its entry depends on.
_kept: dict[Hashable, Published] = {}
_building = asyncio.Lock()


async def published_in(db: AsyncConnection, state: AuctionState) -> Published:
    years = await finished_before(db, state.id)
    newest_first = [state.id, *(year.auction for year in years)]
    # Later binding rounds hold few bids, so the round with the most bidders stands for an auction.
    fullest = (
        select(choices.c.auction, choices.c.round)
        .where(choices.c.auction.in_(newest_first))
        .order_by(choices.c.students, choices.c.round)
    )
    by_auction = dict((await db.execute(fullest)).all())
    counted = tuple((name, by_auction[name]) for name in newest_first if name in by_auction)
    key = (state, years, counted)
    if key not in _kept:
        async with _building:
            if key not in _kept:
                catalogue = await catalogue_of(db, state)
                history = await history_of(db, state.id, catalogue.setup, years)
                current = any(course.by_round for course in history.courses)
                market = {
                    course.id: _outcome(course.id, latest[0])
                    for course in history.courses
                    if (latest := course.by_round[::-1] if current else course.by_year)
                }
                counts = await _first_relevant(db, counted, catalogue)
                if len(_kept) >= MOST_KEPT:
                    del _kept[next(iter(_kept))]
                _kept[key] = Published(catalogue, market, current, counts)
    return _kept[key]


def _outcome(course: str, figures: RoundFigures) -> CourseOutcome:
    shared = figures.model_dump(include=set(CourseOutcome.model_fields))
    return CourseOutcome(course=course, **shared)


async def _first_relevant(
    db: AsyncConnection, counted: tuple[tuple[str, int], ...], catalogue: Catalogue
) -> Choices:
    """Another department's auction says nothing about these courses."""
    for auction, number in counted:
        query = select(choices.c.counts).where(
            choices.c.auction == auction, choices.c.round == number
        )
        counts: Choices = (await db.scalars(query)).one()
        if not counts.courses.keys().isdisjoint(catalogue.eligibility.courses):
            return counts
    return Choices()
