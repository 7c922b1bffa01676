"""Writes the submissions of many students in one statement."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from pydantic import TypeAdapter
from sqlalchemy import text
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_shared.model import Bid

_BIDS = TypeAdapter(list[Bid])

# Rows go in by student, so that two transactions never wait for each other. The same bids again
# are a retry and not an edit, whichever version they are based on.
_STORE = text("""
    WITH sent AS (
        SELECT * FROM unnest(
            CAST(:students AS text[]), CAST(:bids AS text[]),
            CAST(:courses AS text[]), CAST(:based_on AS integer[])
        ) AS sent (student, bids, courses, based_on)
    )
    INSERT INTO submissions AS old
        (auction, student, bids, courses, version, changed_in_round, submitted_at)
    SELECT :auction, student, bids, string_to_array(courses, chr(10)), 1, :round, :now
    FROM sent
    WHERE coalesce(based_on, 0) = 0 OR (
        SELECT true FROM submissions WHERE auction = :auction AND student = sent.student)
    ORDER BY student
    ON CONFLICT (auction, student) DO UPDATE SET
        bids = excluded.bids,
        courses = excluded.courses,
        version = old.version + CASE WHEN old.bids = excluded.bids THEN 0 ELSE 1 END,
        changed_in_round = CASE WHEN old.bids = excluded.bids
            THEN old.changed_in_round ELSE excluded.changed_in_round END,
        submitted_at = CASE WHEN old.bids = excluded.bids
            THEN old.submitted_at ELSE excluded.submitted_at END
    WHERE old.bids = excluded.bids OR old.version = coalesce(
        (SELECT based_on FROM sent WHERE sent.student = old.student), old.version)
    RETURNING student, version, submitted_at""")


@dataclass(frozen=True)
class Edit:
    bids: list[Bid]
    based_on: int | None


async def store(
    db: AsyncConnection, auction: str, number: int, now: datetime, edits: Mapping[str, Edit]
) -> dict[str, tuple[int, datetime]]:
    """The version and time of each stored submission. An edit of a stale version is left out."""
    columns = {
        "students": list(edits),
        "bids": [_BIDS.dump_json(edit.bids).decode() for edit in edits.values()],
        # An id holds no line break.
        "courses": ["\n".join(courses_in(edit.bids)) for edit in edits.values()],
        "based_on": [edit.based_on for edit in edits.values()],
    }
    rows = await db.execute(_STORE, {"auction": auction, "round": number, "now": now, **columns})
    return {student: (version, at) for student, version, at in rows}


def courses_in(bids: list[Bid]) -> list[str]:
    return sorted({course for bid in bids for course in bid.courses})
