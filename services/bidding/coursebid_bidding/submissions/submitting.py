"""Taking a submission. Once its transaction commits, the round's snapshot will hold it."""

from datetime import datetime

from pydantic import BaseModel, Field
from sqlalchemy import case, select
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.auctions.participant import Participant, participant
from coursebid_bidding.auctions.state import lock_round
from coursebid_bidding.submissions.drafts import Draft
from coursebid_bidding.submissions.tables import submissions
from coursebid_shared.errors import BadInput, Conflict, StaleEdit
from coursebid_shared.model import Bid
from coursebid_shared.storage.database import lock


class Receipt(BaseModel):
    round: int = Field(description="The round that the submission counts in.")
    bids: list[Bid]
    version: int = Field(description="Rises with each change; 0 before the first. Also the ETag.")
    submitted_at: datetime | None = None


_new = insert(submissions)
_changed = submissions.c.bids != _new.excluded.bids
_STORE = _new.on_conflict_do_update(
    index_elements=["auction", "student"],
    set_={
        "bids": _new.excluded.bids,
        "courses": _new.excluded.courses,
        "version": submissions.c.version + case((_changed, 1), else_=0),
        **{
            name: case((_changed, _new.excluded[name]), else_=submissions.c[name])
            for name in ("changed_in_round", "submitted_at")
        },
    },
).returning(submissions.c.version, submissions.c.submitted_at)


async def submit(
    db: AsyncConnection,
    auction: str,
    student: str,
    written: list[Bid] | str,
    if_version: int | None = None,
) -> Receipt:
    """`written` is the bids, or their typed form."""
    # Sealing waits for this lock, and the state is read after it is granted.
    await lock_round(db, auction, shared=True)
    me = await participant(db, auction, student)
    if closed := me.auction.why_closed(me.now):
        raise Conflict(closed)
    draft = Draft(me, written)
    if problems := draft.problems():
        raise BadInput(problems)
    bids = draft.bids
    if if_version is not None:
        await _require_version(db, me, bids, if_version)
    row = {
        "auction": auction,
        "student": student,
        "bids": bids,
        "courses": courses_in(bids),
        "version": 1,
        "changed_in_round": me.auction.round,
        "submitted_at": me.now,
    }
    version, submitted_at = (await db.execute(_STORE, row)).one()
    return Receipt(round=me.auction.round, bids=bids, version=version, submitted_at=submitted_at)


async def current(db: AsyncConnection, me: Participant, *, for_update: bool = False) -> Receipt:
    query = select(submissions.c.bids, submissions.c.version, submissions.c.submitted_at).where(
        submissions.c.auction == me.auction.id, submissions.c.student == me.student.id
    )
    row = (await db.execute(query.with_for_update() if for_update else query)).first()
    bids, version, submitted_at = row or ([], 0, None)
    return Receipt(round=me.auction.round, bids=bids, version=version, submitted_at=submitted_at)


def courses_in(bids: list[Bid]) -> list[str]:
    return sorted({course for bid in bids for course in bid.courses})


async def _require_version(
    db: AsyncConnection, me: Participant, bids: list[Bid], version: int
) -> None:
    # Two first submissions have no row to wait for each other on.
    await lock(db, f"submission {me.auction.id} {me.student.id}")
    stored = await current(db, me, for_update=True)
    # The same bids again are a retry, not an edit.
    if stored.version != version and stored.bids != bids:
        raise StaleEdit(
            f"Your submission was changed elsewhere: it is at version {stored.version}, and this "
            f"edit is of version {version}. Nothing was overwritten."
        )
