"""Taking submissions. Once their transaction commits, the round's snapshot will hold them."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from pydantic import BaseModel, Field
from sqlalchemy import ARRAY, Text, bindparam, func, literal_column, select, true
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.auctions.participant import NotOnRoster, Participant, participants
from coursebid_bidding.auctions.state import lock_round
from coursebid_bidding.submissions.drafts import Draft
from coursebid_bidding.submissions.storing import Edit, store
from coursebid_bidding.submissions.tables import submissions
from coursebid_shared.errors import BadInput, Conflict, CoursebidError, StaleEdit
from coursebid_shared.model import Bid


class Receipt(BaseModel):
    round: int = Field(description="The round that the submission counts in.")
    bids: list[Bid]
    version: int = Field(description="Rises with each change; 0 before the first. Also the ETag.")
    submitted_at: datetime | None = None


@dataclass(frozen=True)
class Sent:
    """`written` is the bids, or their typed form."""

    written: list[Bid] | str
    if_version: int | None = None


_ASKED = func.unnest(bindparam("students", type_=ARRAY(Text))).table_valued("id").render_derived()
# The limit keeps it a look-up by key, whatever the planner remembers of an empty table.
_OWN = (
    select(*submissions.c["student", "bids", "version", "submitted_at"])
    .where(submissions.c.auction == bindparam("auction"), submissions.c.student == _ASKED.c.id)
    .limit(literal_column("1"))
    .lateral()
)
_CURRENT = select(_OWN).select_from(_ASKED).join(_OWN, true())


async def submit(
    db: AsyncConnection,
    auction: str,
    student: str,
    written: list[Bid] | str,
    if_version: int | None = None,
) -> Receipt:
    answer = (await submit_all(db, auction, {student: Sent(written, if_version)}))[student]
    if isinstance(answer, CoursebidError):
        raise answer
    return answer


async def submit_all(
    db: AsyncConnection, auction: str, sent: Mapping[str, Sent]
) -> dict[str, Receipt | CoursebidError]:
    """A receipt or a refusal for each student. One student's refusal does not touch another."""
    # Sealing waits for this lock, and the state is read after it is granted.
    await lock_round(db, auction, shared=True)
    everyone = await participants(db, auction, list(sent))
    answers: dict[str, Receipt | CoursebidError] = {}
    edits = {}
    for student, own in sent.items():
        try:
            edits[student] = Edit(_acceptable(everyone.get(student), own.written), own.if_version)
        except CoursebidError as refusal:
            answers[student] = refusal
    if edits:
        anyone = everyone[next(iter(edits))]
        number = anyone.auction.round
        stored = await store(db, auction, number, anyone.now, edits)
        for student, (version, at) in stored.items():
            bids = edits[student].bids
            answers[student] = Receipt(round=number, bids=bids, version=version, submitted_at=at)
        for student in edits.keys() - stored.keys():
            answers[student] = await _stale(db, everyone[student], edits[student])
    return answers


async def read_all(
    db: AsyncConnection, auction: str, asked: Mapping[str, None]
) -> dict[str, Receipt | CoursebidError]:
    everyone = await participants(db, auction, list(asked))
    receipts = await _receipts(db, auction, everyone)
    return {student: receipts.get(student) or NotOnRoster() for student in asked}


async def current(db: AsyncConnection, me: Participant) -> Receipt:
    return (await _receipts(db, me.auction.id, {me.student.id: me}))[me.student.id]


async def _receipts(
    db: AsyncConnection, auction: str, everyone: Mapping[str, Participant]
) -> dict[str, Receipt]:
    rows = await db.execute(_CURRENT, {"auction": auction, "students": list(everyone)})
    stored = {student: own for student, *own in rows}
    receipts = {}
    for student, me in everyone.items():
        bids, version, at = stored.get(student) or ([], 0, None)
        number = me.auction.round
        receipts[student] = Receipt(round=number, bids=bids, version=version, submitted_at=at)
    return receipts


def _acceptable(me: Participant | None, written: list[Bid] | str) -> list[Bid]:
    if me is None:
        raise NotOnRoster
    if closed := me.auction.why_closed(me.now):
        raise Conflict(closed)
    draft = Draft(me, written)
    if problems := draft.problems():
        raise BadInput(problems)
    return draft.bids


async def _stale(db: AsyncConnection, me: Participant, edit: Edit) -> StaleEdit:
    version = (await current(db, me)).version
    return StaleEdit(
        f"Your submission was changed elsewhere: it is at version {version}, and this "
        f"edit is of version {edit.based_on}. Nothing was overwritten."
    )
