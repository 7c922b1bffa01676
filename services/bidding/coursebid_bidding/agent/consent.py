"""A student's consent to bidding between rounds, and the record of what came of it."""

from pydantic import ConfigDict, Field
from sqlalchemy import delete, func, select
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.agent.rebidding import ROUNDS_OF_CONSENT
from coursebid_bidding.agent.tables import consents, moves
from coursebid_bidding.auctions.participant import Participant
from coursebid_shared.errors import Conflict
from coursebid_shared.model import Record


class MoveMade(Record):
    round: int
    changes: list[str]
    resting: str | None = Field(description="Why it changed nothing.")


class Consent(Record):
    model_config = ConfigDict(
        json_schema_extra={
            "examples": [
                {
                    "consented": True,
                    "cap": 600,
                    "last_round": 6,
                    "moves": [
                        {
                            "round": 2,
                            "changes": ["Raised CS301 from 200 to 254 points: it needed 230."],
                            "resting": None,
                        }
                    ],
                }
            ]
        }
    )

    consented: bool
    cap: int | None = Field(description="The most that its bids can cost in this auction.")
    last_round: int | None = Field(description="It bids in no later round without new consent.")
    moves: list[MoveMade]


async def consent_of(db: AsyncConnection, me: Participant) -> Consent:
    mine = {"auction": me.auction.id, "student": me.student.id}
    given = (await db.execute(select(consents).filter_by(**mine))).first()
    made = select(moves.c.round, moves.c.changes, moves.c.resting).filter_by(**mine)
    return Consent(
        consented=given is not None,
        cap=given.cap if given else None,
        last_round=given.since_round + ROUNDS_OF_CONSENT if given else None,
        moves=[MoveMade(**row) for row in (await db.execute(made.order_by("round"))).mappings()],
    )


async def give(db: AsyncConnection, me: Participant, cap: int) -> None:
    if me.auction.phase in ("finished", "cancelled"):
        raise Conflict(f"The auction is {me.auction.phase}.")
    mine = {"auction": me.auction.id, "student": me.student.id}
    terms = {"cap": cap, "since_round": me.auction.round}
    write = insert(consents).values(**mine, **terms)
    await db.execute(write.on_conflict_do_update(index_elements=list(mine), set_=terms))
    # An agent that rested in this round looks again, under the new cap.
    rested = delete(moves).filter_by(**mine, round=me.auction.round)
    await db.execute(rested.where(func.cardinality(moves.c.changes) == 0))


async def withdraw(db: AsyncConnection, me: Participant) -> None:
    await db.execute(delete(consents).filter_by(auction=me.auction.id, student=me.student.id))
