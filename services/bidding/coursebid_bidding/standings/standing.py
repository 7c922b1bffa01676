"""A student's share of a committed round."""

from collections.abc import Iterable, Iterator, Mapping

from pydantic import Field

from coursebid_shared.events.rounds import WinnersCommitted
from coursebid_shared.model import Bid, Record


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
    event: WinnersCommitted, students: Iterable[str], bids: Mapping[str, list[Bid]]
) -> Iterator[tuple[str, Standing]]:
    """One for every student, those who did not bid included."""
    awards = {(award.student, award.bid): award for award in event.awards}
    losses = {(loss.student, loss.bid): loss for loss in event.losses}
    for student in students:
        own = []
        for index, bid in enumerate(bids.get(student, ())):
            award, loss = awards.get((student, index)), losses.get((student, index))
            own.append(
                BidStanding(
                    courses=bid.courses,
                    points=bid.points,
                    group=bid.group,
                    won=award is not None,
                    price=sum(award.paid.values()) if award else None,
                    reason=loss.reason if loss else None,
                    wins_at=loss.wins_at if loss else None,
                    outbids_at=loss.outbids_at if loss else None,
                )
            )
        yield student, Standing(round=event.round, bids=own)
