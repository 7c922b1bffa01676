"""After a binding round, a submission keeps only the bids that can still win."""

from collections import defaultdict
from collections.abc import Collection

from sqlalchemy import bindparam, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.accounts.ledger import held_seats
from coursebid_bidding.accounts.tables import accounts
from coursebid_bidding.auctions.catalogue import catalogue_of
from coursebid_bidding.auctions.participant import as_student
from coursebid_bidding.auctions.state import locked_state
from coursebid_bidding.auctions.tables import roster
from coursebid_bidding.submissions.storing import courses_in
from coursebid_bidding.submissions.tables import submissions
from coursebid_shared.eligibility import Eligibility
from coursebid_shared.events.rounds import WinnersCommitted
from coursebid_shared.model import Bid, Student


def still_live(
    bids: list[Bid], won: Collection[int], student: Student, eligibility: Eligibility
) -> list[Bid]:
    """`student` has paid, and holds the seats won."""
    settled_groups = {bids[index].group for index in won} - {None}
    return [
        bid
        for index, bid in enumerate(bids)
        if index not in won
        and bid.group not in settled_groups
        and not eligibility.bid_barrier(student, bid)
    ]


async def drop_settled_bids(db: AsyncConnection, event: WinnersCommitted) -> None:
    catalogue = await catalogue_of(db, await locked_state(db, event.auction))
    if catalogue.setup.rounds != "binding" or not event.awards:
        return
    won: dict[str, set[int]] = defaultdict(set)
    for award in event.awards:
        won[award.student].add(award.bid)
    bids, held = await _all_bids(db, event.auction), await held_seats(db, event.auction)
    students = (
        select(roster.c.entry, accounts.c.balance)
        .join(accounts, accounts.c.student == roster.c.student)
        .where(roster.c.auction == event.auction)
    )
    changes = []
    for entry, balance in await db.execute(students):
        if entry.id in won:
            student = as_student(entry, balance, held.get(entry.id))
            live = still_live(bids[entry.id], won[entry.id], student, catalogue.eligibility)
            changes.append({"winner": entry.id, "bids": live, "courses": courses_in(live)})
    await db.execute(
        update(submissions)
        .where(submissions.c.auction == event.auction, submissions.c.student == bindparam("winner"))
        .values(version=submissions.c.version + 1),
        changes,
    )


async def _all_bids(db: AsyncConnection, auction: str) -> dict[str, list[Bid]]:
    query = select(submissions.c.student, submissions.c.bids)
    return dict((await db.execute(query.where(submissions.c.auction == auction))).all())
