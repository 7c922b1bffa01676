"""The admin service's own snapshot of a round: from the sealed submissions, never from a worker."""

import asyncio

from sqlalchemy import select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.auctions import store
from coursebid_admin.rounds.judging import Round
from coursebid_admin.rounds.tables import rounds
from coursebid_shared.events.rounds import SubmissionsSealed
from coursebid_shared.model import Auction
from coursebid_shared.model.packed import Packed
from coursebid_shared.model.protocol import SealedSubmission, Terms, snapshot_of
from coursebid_shared.storage.columns import as_text

# That of the round sealed last, by auction, round and revision of the terms.
_at_hand: dict[tuple[str, int, int], Auction] = {}


async def prepare(db: AsyncConnection, event: SubmissionsSealed) -> None:
    """Makes it while the round is solved, when nobody waits for it."""
    terms = await store.terms(db, event.auction)
    snapshot = await asyncio.to_thread(_made_from, terms, event.submissions)
    _at_hand.clear()
    _at_hand[event.auction, event.round, terms.revision] = snapshot


async def current(db: AsyncConnection, this: Round, revision: int) -> Auction:
    """The caller holds the auction's lock, so `revision` stays the current one."""
    if snapshot := _at_hand.pop((this.auction, this.round, revision), None):
        return snapshot
    terms = await store.terms(db, this.auction)
    sealed = (await db.scalars(select(as_text(rounds.c.submissions)).where(this.row))).one()
    return await asyncio.to_thread(_made_from, terms, Packed(sealed))


def _made_from(terms: Terms, sealed: Packed[list[SealedSubmission]]) -> Auction:
    return snapshot_of(terms, sealed.open(list[SealedSubmission]))
