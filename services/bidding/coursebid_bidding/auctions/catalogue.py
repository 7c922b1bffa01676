"""An auction's set-up, parsed once for each revision."""

from dataclasses import dataclass
from functools import cached_property

from sqlalchemy import select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.auctions.state import AuctionState
from coursebid_bidding.auctions.tables import auctions
from coursebid_shared.eligibility import Eligibility
from coursebid_shared.model import Setup
from coursebid_shared.model.references import CourseIds

MOST_KEPT = 32


@dataclass(frozen=True)
class Catalogue:
    setup: Setup
    eligibility: Eligibility
    ids: CourseIds

    @cached_property
    def course_json(self) -> dict[str, str]:
        return {course.id: course.model_dump_json() for course in self.setup.courses}


# A revision never changes, so no replica's copy can go stale.
_kept: dict[tuple[str, int], Catalogue] = {}


async def catalogue_of(db: AsyncConnection, state: AuctionState) -> Catalogue:
    if catalogue := _kept.get((state.id, state.revision)):
        return catalogue
    query = select(auctions.c.revision, auctions.c.setup).where(auctions.c.id == state.id)
    revision, setup = (await db.execute(query)).one()
    if len(_kept) >= MOST_KEPT:
        del _kept[next(iter(_kept))]
    catalogue = Catalogue(setup, Eligibility(setup), CourseIds(setup.courses))
    _kept[state.id, revision] = catalogue
    return catalogue
