import json
from datetime import datetime
from typing import Literal

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field
from sqlalchemy import select

from coursebid_bidding.accounts.reservations import reserved_elsewhere
from coursebid_bidding.auctions.participant import participant
from coursebid_bidding.auctions.state import Phase
from coursebid_bidding.auctions.tables import auctions, roster
from coursebid_shared.context import Ctx
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.model import Course
from coursebid_shared.signin.roles import AsStudent

router = APIRouter(prefix="/v1/auctions", tags=["auctions"])


class MyAuction(BaseModel):
    id: str
    name: str
    phase: Phase
    round: int
    closes_at: datetime | None = Field(description="Null before round 1 and while paused.")


class MyAuctions(BaseModel):
    auctions: list[MyAuction]


class MyPlace(MyAuction):
    """An auction as it stands for one student."""

    now: datetime = Field(description="The clock that the deadline goes by.")
    closed: str | None = Field(description="Why no submission is taken just now.")
    rounds: Literal["provisional", "binding"]
    pricing: Literal["pay_bid", "clearing"]
    points: int = Field(description="The balance.")
    available: int = Field(description="The balance, less what other auctions may yet charge.")
    max_courses: int
    held: list[str]
    passed: list[str] = Field(description="According to the roster.")


class BarredCourse(Course):
    reason: str


class MyCourses(BaseModel):
    courses: list[Course] = Field(description="The courses that the student may bid on.")
    barred: list[BarredCourse]


@router.get("")
async def my_auctions(caller: AsStudent, ctx: Ctx) -> MyAuctions:
    """The auctions that the student is on the roster of, the newest first."""
    query = (
        select(*(auctions.c[name] for name in MyAuction.model_fields))
        .join(roster, roster.c.auction == auctions.c.id)
        .where(roster.c.student == caller.id)
        .order_by(auctions.c.announced_at.desc())
    )
    async with ctx.database.transaction() as db:
        return MyAuctions(auctions=[MyAuction(**r) for r in (await db.execute(query)).mappings()])


@router.get("/{id}")
async def my_place(id: AuctionId, caller: AsStudent, ctx: Ctx) -> MyPlace:
    """The auction's round and deadline, and what the student may spend and win."""
    async with ctx.database.transaction() as db:
        me = await participant(db, id, caller.id)
        reserved = await reserved_elsewhere(db, id, caller.id)
    return MyPlace(
        **{name: getattr(me.auction, name) for name in MyAuction.model_fields},
        now=me.now,
        closed=me.auction.why_closed(me.now),
        rounds=me.catalogue.setup.rounds,
        pricing=me.catalogue.setup.pricing,
        points=me.student.points,
        available=me.student.points - reserved,
        max_courses=me.student.max_courses,
        held=me.student.held,
        passed=me.student.passed,
    )


@router.get("/{id}/courses", response_model=MyCourses)
async def my_courses(id: AuctionId, caller: AsStudent, ctx: Ctx) -> Response:
    """The courses that the student may bid on, and the reason for each of the others."""
    async with ctx.database.transaction() as db:
        me = await participant(db, id, caller.id)
    # Joined as text: to write out hundreds of courses anew costs as much as ten submissions.
    courses, barred = [], []
    for name, written in me.catalogue.course_json.items():
        if reason := me.catalogue.eligibility.course_barrier(me.student, name):
            barred.append(f'{written[:-1]},"reason":{json.dumps(reason)}}}')
        else:
            courses.append(written)
    listing = f'{{"courses":[{",".join(courses)}],"barred":[{",".join(barred)}]}}'
    return Response(listing, media_type="application/json")
