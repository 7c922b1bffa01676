"""Gathers what the agent learns from: finished auctions, the audit log and the study plans."""

import asyncio
from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import delete, func, select
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.auctions import store
from coursebid_admin.auctions.store import Summary
from coursebid_admin.audit.tables import audit
from coursebid_admin.forecast.records import Forecast, Interest, PastAuction, PastCourse, Setting
from coursebid_admin.forecast.tables import plan_tallies, suggestions
from coursebid_admin.welfare.store import predecessors, welfare_of
from coursebid_shared.choices import SMALLEST_GROUP
from coursebid_shared.context import Context
from coursebid_shared.events.insight import PlansTallied
from coursebid_shared.model import Setup


async def forecast_for(context: Context, auction: str) -> Forecast:
    """Suggestions for a draft are noted, to learn later where they were overridden."""
    async with context.database.transaction() as db:
        summary = await store.summary(db, auction)
        setup = await store.setup(db, auction)
        interest = await _interest_at(db, await _started_at(db, auction))
        earlier = await predecessors(db, summary)
    past = [await _past(context, then) for then in earlier]
    made = await asyncio.to_thread(_forecast, setup, summary.students, interest, past)
    if summary.stage == "draft":
        shown = {"settings": {course.course: course.suggested for course in made.courses}}
        write = insert(suggestions).values(auction=auction, **shown)
        async with context.database.transaction() as db:
            await db.execute(write.on_conflict_do_update(index_elements=["auction"], set_=shown))
    return made


def _forecast(
    setup: Setup, students: int, interest: Interest, past: Sequence[PastAuction]
) -> Forecast:
    # Imported here, so that the service starts without the learning libraries.
    from coursebid_admin.forecast.suggestions import forecast

    return forecast(setup, students, interest, past)


async def plans_tallied(db: AsyncConnection, event: PlansTallied) -> None:
    interest = Interest(plans=event.plans, courses=event.courses)
    write = insert(plan_tallies).values(at=event.at, interest=interest)
    await db.execute(write.on_conflict_do_nothing())
    started_between = select(audit).where(
        audit.c.action == "start", audit.c.at.between(plan_tallies.c.at, event.at)
    )
    superseded = (plan_tallies.c.at < event.at, ~started_between.exists())
    await db.execute(delete(plan_tallies).where(*superseded))


async def _past(context: Context, summary: Summary) -> PastAuction:
    figures = await welfare_of(context, summary.id)
    async with context.database.transaction() as db:
        setup = await store.setup(db, summary.id)
        started = await _started_at(db, summary.id)
        interest = await _interest_at(db, started)
        shown = await db.scalar(select(suggestions.c.settings).filter_by(auction=summary.id)) or {}
        taken_out = select(func.unnest(audit.c.courses)).where(
            audit.c.auction == summary.id,
            audit.c.action == "set_must_not_offer",
            audit.c.at > started,
        )
        vetoed = set(await db.scalars(taken_out))
    uses = {use.course: use for use in figures.courses}
    too_few = figures.overall.students < SMALLEST_GROUP
    courses = {}
    for course in setup.courses:
        if use := uses.get(course.id):
            barred = course.status == "must_not_offer"
            courses[course.id] = PastCourse(
                setting=Setting(status=course.status, seats=course.seats),
                demand=None if too_few or (barred and not use.demand) else use.demand,
                runs=use.runs,
                enrolled=use.enrolled,
                full=use.enrolled >= use.seats,
                vetoed=barred and course.id in vetoed,
                suggested=shown.get(course.id),
            )
    name = summary.name or f"the auction of {summary.created_at:%Y-%m-%d}"
    return PastAuction(name=name, students=summary.students, interest=interest, courses=courses)


async def _started_at(db: AsyncConnection, auction: str) -> datetime | None:
    started: datetime | None = await db.scalar(
        select(audit.c.at).filter_by(auction=auction, action="start")
    )
    return started


async def _interest_at(db: AsyncConnection, moment: datetime | None) -> Interest:
    """The latest, when there is no moment."""
    query = select(plan_tallies.c.interest).order_by(plan_tallies.c.at.desc()).limit(1)
    found = await db.scalar(query.where(plan_tallies.c.at <= moment) if moment else query)
    return found or Interest()
