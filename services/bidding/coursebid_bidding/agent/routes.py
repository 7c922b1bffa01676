import asyncio
from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import Field
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.agent import consent, memory
from coursebid_bidding.agent.advising import Adviser
from coursebid_bidding.agent.consent import Consent
from coursebid_bidding.agent.published import published_in
from coursebid_bidding.agent.records import Habits, Proposal, Recommendation
from coursebid_bidding.auctions.participant import Participant, participant
from coursebid_bidding.study_plan.keeping import plan_of
from coursebid_bidding.submissions.submitting import current
from coursebid_shared.choices import SMALLEST_GROUP, Choices
from coursebid_shared.context import Ctx
from coursebid_shared.errors import Conflict
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.model import Record
from coursebid_shared.model.fields import Points
from coursebid_shared.signin.roles import AsStudent

router = APIRouter(prefix="/v1", tags=["agent"])


class Budget(Record):
    spend: Points | None = Field(
        default=None,
        examples=[600],
        description="By default the balance, spread over the required courses that remain.",
    )


class Cap(Record):
    cap: Points = Field(examples=[600], description="The most that the bids may cost in all.")


class Recommendations(Record):
    courses: list[Recommendation]
    note: str | None = Field(description="Why there are none.")


@router.post("/auctions/{id}/proposal")
async def make_proposal(
    id: AuctionId, caller: AsStudent, ctx: Ctx, body: Budget | None = None
) -> Proposal:
    """A whole submission from the study plan. It is not sent; edits to it teach the agent."""
    async with ctx.database.transaction() as db:
        me = await participant(db, id, caller.id)
        if me.auction.phase in ("finished", "cancelled"):
            raise Conflict(f"The auction is {me.auction.phase}.")
        adviser = await _adviser(db, me)
    proposal = await asyncio.to_thread(adviser.proposal, body.spend if body else None)
    async with ctx.database.transaction() as db:
        await memory.remember(db, me, adviser.habits, proposal.bids, adviser.student.bids)
    return proposal


@router.get("/auctions/{id}/recommendations")
async def get_recommendations(
    id: AuctionId, caller: AsStudent, ctx: Ctx, count: Annotated[int, Query(ge=1, le=50)] = 5
) -> Recommendations:
    """Courses that students with like choices bid on, or else the most popular ones."""
    async with ctx.database.transaction() as db:
        adviser = await _adviser(db, await participant(db, id, caller.id))
    if courses := await asyncio.to_thread(adviser.recommendations, count):
        return Recommendations(courses=courses, note=None)
    note = (
        f"No further course that is open to you has drawn bids from {SMALLEST_GROUP} students in "
        "a decided round, so there is nothing to recommend from."
    )
    return Recommendations(courses=[], note=note)


@router.get("/auctions/{id}/choices")
async def get_choices(id: AuctionId, caller: AsStudent, ctx: Ctx) -> Choices:
    """The counts that recommendations come from. They are the same for every student."""
    async with ctx.database.transaction() as db:
        me = await participant(db, id, caller.id)
        return (await published_in(db, me.auction)).choices


@router.get("/auctions/{id}/agent")
async def get_consent(id: AuctionId, caller: AsStudent, ctx: Ctx) -> Consent:
    """Whether the agent may bid between rounds, and what it has done."""
    async with ctx.database.transaction() as db:
        return await consent.consent_of(db, await participant(db, id, caller.id))


@router.put("/auctions/{id}/agent")
async def give_consent(id: AuctionId, body: Cap, caller: AsStudent, ctx: Ctx) -> Consent:
    """Lets the agent raise narrowly lost bids and move to fallbacks, for the next five rounds."""
    async with ctx.database.transaction() as db:
        me = await participant(db, id, caller.id)
        await consent.give(db, me, body.cap)
        return await consent.consent_of(db, me)


@router.delete("/auctions/{id}/agent")
async def withdraw_consent(id: AuctionId, caller: AsStudent, ctx: Ctx) -> Consent:
    """Stops the agent. The submission stays as it is."""
    async with ctx.database.transaction() as db:
        me = await participant(db, id, caller.id)
        await consent.withdraw(db, me)
        return await consent.consent_of(db, me)


@router.get("/me/habits")
async def get_habits(caller: AsStudent, ctx: Ctx) -> Habits:
    """What the agent has learnt from this student's edits."""
    async with ctx.database.transaction() as db:
        return (await memory.habits_of(db, [caller.id]))[caller.id]


@router.delete("/me/habits", status_code=204)
async def forget_habits(caller: AsStudent, ctx: Ctx) -> None:
    """Makes the agent forget what it has learnt."""
    async with ctx.database.transaction() as db:
        await memory.forget(db, caller.id)


async def _adviser(db: AsyncConnection, me: Participant) -> Adviser:
    name = me.student.id
    return Adviser(
        await published_in(db, me.auction),
        me.student.model_copy(update={"bids": (await current(db, me)).bids}),
        (await plan_of(db, name)).plan,
        (await memory.habits_of(db, [name]))[name],
    )
