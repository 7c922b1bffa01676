"""A student's share of a committed round."""

from collections.abc import Iterable, Iterator

from pydantic import Field
from pydantic_core import from_json, to_json

from coursebid_shared.events.rounds import WinnersCommitted
from coursebid_shared.model import Record

_LOST = {"won": False}


class BidStanding(Record):
    courses: list[str]
    points: int
    group: str | None = None
    won: bool
    price: int | None = Field(default=None, description="What the winning bid costs.")
    reason: str | None = None
    wins_at: int | None = Field(default=None, description="Points at which it would have won.")
    outbids_at: int | None = Field(
        default=None,
        description="Points at which it beats the winners found; no guarantee, unlike wins_at.",
    )


class Standing(Record):
    round: int
    bids: list[BidStanding]


def standings_of(
    event: WinnersCommitted, submissions: Iterable[tuple[str, str | None]]
) -> Iterator[tuple[str, str]]:
    """From each student's bids, if any, to their Standing.

    Both are JSON, since making a record of each bid would keep everyone waiting a second longer.
    """
    outcomes: dict[tuple[str, int], dict[str, object]] = {
        (loss.student, loss.bid): {
            "won": False,
            "reason": loss.reason,
            "wins_at": loss.wins_at,
            "outbids_at": loss.outbids_at,
        }
        for loss in event.losses
    }
    for award in event.awards:
        outcomes[award.student, award.bid] = {"won": True, "price": sum(award.paid.values())}
    for student, stored in submissions:
        bids = from_json(stored or "[]")
        for index, bid in enumerate(bids):
            bid.update(outcomes.get((student, index), _LOST))
        yield student, to_json({"round": event.round, "bids": bids}).decode()
