"""Stored standings, with what has happened to the auction since."""

from collections.abc import Collection
from typing import Any

from pydantic import ConfigDict, Field
from sqlalchemy import ARRAY, Text, any_, bindparam, func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.accounts.tables import seats
from coursebid_bidding.auctions.catalogue import catalogue_of
from coursebid_bidding.auctions.state import AuctionState
from coursebid_bidding.standings.standing import BidStanding, Standing
from coursebid_bidding.standings.tables import outcomes, standings
from coursebid_shared.phrases import listed

_EXAMPLE: dict[str, Any] = {
    "round": 2,
    "bids": [
        {
            "courses": ["CS301", "CS302"],
            "points": 400,
            "won": False,
            "reason": "CS301 is full: its 40 seats went to higher bids.",
            "wins_at": 431,
        },
        {"courses": ["CS303"], "points": 150, "won": True, "price": 150},
    ],
    "final": False,
    "cancelled": False,
    "held": [],
}


class CurrentStanding(Standing):
    model_config = ConfigDict(json_schema_extra={"examples": [_EXAMPLE]})

    final: bool = Field(description="The auction has finished, and this was its last round.")
    cancelled: bool = Field(description="The auction was cancelled, so no bid stands.")
    held: list[str] = Field(description="The seats that are paid for, and so the student's own.")


_LAST_ROUND = select(func.max(outcomes.c.round)).where(outcomes.c.auction == bindparam("auction"))
_HELD = select(func.array_agg(seats.c.course)).where(
    seats.c.auction == standings.c.auction, seats.c.student == standings.c.student
)
_QUERY = select(standings.c.student, standings.c.standing, _HELD.scalar_subquery()).where(
    standings.c.auction == bindparam("auction"),
    standings.c.student == any_(bindparam("students", type_=ARRAY(Text))),
    standings.c.round
    == func.coalesce(
        bindparam("round", type_=standings.c.round.type), _LAST_ROUND.scalar_subquery()
    ),
)


async def standings_for(
    db: AsyncConnection, auction: AuctionState, students: Collection[str], number: int | None = None
) -> dict[str, CurrentStanding]:
    """Of that round, or the last decided one. Whoever joined after it has none."""
    asked = {"auction": auction.id, "students": list(students), "round": number}
    setup = (await catalogue_of(db, auction)).setup
    void = setup.must_not_offer()
    paid = setup.rounds == "binding" or auction.phase == "finished"
    return {
        student: CurrentStanding(
            round=standing.round,
            bids=[_with_news(bid, void, paid) for bid in standing.bids],
            final=auction.phase == "finished" and standing.round == auction.round,
            cancelled=auction.phase == "cancelled",
            held=sorted(held or ()),
        )
        for student, standing, held in await db.execute(_QUERY, asked)
    }


def _with_news(bid: BidStanding, void: set[str], paid: bool) -> BidStanding:
    if not bid.won or void.isdisjoint(bid.courses):
        return bid
    gone = listed([name for name in bid.courses if name in void])
    then = "Any points paid for that are refunded." if paid else "This bid cannot win again."
    return bid.model_copy(
        update={"reason": f"The administrator has since taken out {gone}. {then}"}
    )
