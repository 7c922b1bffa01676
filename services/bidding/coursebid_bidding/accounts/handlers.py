"""When points move."""

from collections import Counter

from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.accounts import ledger
from coursebid_bidding.accounts.reservations import reserve
from coursebid_bidding.auctions.catalogue import catalogue_of
from coursebid_bidding.auctions.state import locked_state
from coursebid_shared.events import oversight, rounds
from coursebid_shared.messaging import outbox
from coursebid_shared.model import Setup


async def announced(db: AsyncConnection, event: rounds.AuctionAnnounced) -> None:
    await ledger.allot(db, event.auction, event.terms.roster)


async def terms_changed(db: AsyncConnection, event: oversight.TermsChanged) -> None:
    await ledger.allot(db, event.auction, event.terms.roster)
    await _refund_cancelled_courses(db, event.auction, event.terms.setup)


async def committed(db: AsyncConnection, event: rounds.WinnersCommitted) -> None:
    setup = await _setup(db, event.auction)
    owed: Counter[str] = Counter()
    if setup.rounds == "binding":
        await ledger.charge(db, event.auction, event.round, event.awards)
        await _refund_cancelled_courses(db, event.auction, setup)
    else:
        for award in event.awards:
            owed[award.student] += sum(award.paid.values())
    await reserve(db, event.auction, owed)


async def published(db: AsyncConnection, event: rounds.OfferingPublished) -> None:
    await ledger.charge(db, event.auction, event.round, event.awards)
    await _refund_cancelled_courses(db, event.auction, await _setup(db, event.auction))
    await reserve(db, event.auction, {})
    await outbox.send(db, rounds.PointsWithdrawn(auction=event.auction))


async def cancelled(db: AsyncConnection, event: oversight.AuctionCancelled) -> None:
    await ledger.refund(db, event.auction, None)
    await reserve(db, event.auction, {})


async def _refund_cancelled_courses(db: AsyncConnection, auction: str, setup: Setup) -> None:
    """Follows each charge too, since a cancellation may overtake the winners."""
    if void := [course.id for course in setup.courses if course.status == "must_not_offer"]:
        await ledger.refund(db, auction, void)


async def _setup(db: AsyncConnection, auction: str) -> Setup:
    return (await catalogue_of(db, await locked_state(db, auction))).setup
