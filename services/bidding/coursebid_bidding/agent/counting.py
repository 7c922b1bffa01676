"""The only code of the agent that reads across students. It keeps counts of five or more."""

import asyncio
from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import Text, cast, exists, func, select, update
from sqlalchemy.dialects.postgresql import insert

from coursebid_bidding.accounts.tables import seats
from coursebid_bidding.agent.tables import choices, plan_tally
from coursebid_bidding.auctions.tables import auctions, roster
from coursebid_bidding.standings.standing import Standing
from coursebid_bidding.standings.tables import outcomes, standings
from coursebid_bidding.study_plan import StudyPlan
from coursebid_bidding.study_plan.tables import plans
from coursebid_shared.choices import Choices, count_choices
from coursebid_shared.context import Context
from coursebid_shared.events.insight import PlansTallied
from coursebid_shared.messaging import outbox
from coursebid_shared.storage.database import now

# A student who has been on no roster for this long has left, and their plan no longer counts.
GONE_AFTER = timedelta(days=400)


async def count_decided_round(context: Context) -> None:
    """Counts what students bid on together in one decided round that has no count yet."""
    counted = exists().where(
        choices.c.auction == outcomes.c.auction, choices.c.round == outcomes.c.round
    )
    async with context.database.transaction() as db:
        due = await db.execute(
            select(outcomes.c.auction, outcomes.c.round).where(~counted).limit(1)
        )
        if not (row := due.first()):
            return
        ours = (standings.c.auction == row.auction, standings.c.round == row.round)
        texts = (await db.scalars(select(cast(standings.c.standing, Text)).where(*ours))).all()
    counts = await asyncio.to_thread(_count_standings, texts)
    write = insert(choices).values(**row._asdict(), students=counts.students, counts=counts)
    async with context.database.transaction() as db:
        await db.execute(write.on_conflict_do_nothing())


def _count_standings(texts: Sequence[str]) -> Choices:
    every = map(Standing.model_validate_json, texts)
    return count_choices((c for bid in standing.bids for c in bid.courses) for standing in every)


async def tally_plans(context: Context) -> None:
    """Tells the admin service how many plans want each course, when that may have changed."""
    edits = select(func.coalesce(func.sum(plans.c.version), 0)).scalar_subquery()
    ended = select(func.count()).where(auctions.c.phase.in_(["finished", "cancelled"]))
    mark = edits + ended.scalar_subquery()
    last_seen = (
        select(roster.c.student, func.max(auctions.c.announced_at).label("at"))
        .join(auctions, auctions.c.id == roster.c.auction)
        .group_by(roster.c.student)
        .subquery()
    )
    won = (
        select(seats.c.student, func.array_agg(seats.c.course).label("courses"))
        .group_by(seats.c.student)
        .subquery()
    )
    current = (
        select(cast(plans.c.plan, Text), won.c.courses)
        .outerjoin(last_seen, last_seen.c.student == plans.c.student)
        .outerjoin(won, won.c.student == plans.c.student)
        .where(func.coalesce(last_seen.c.at, func.now()) > func.now() - GONE_AFTER)
    )
    async with context.database.transaction() as db:
        moved = update(plan_tally).where(plan_tally.c.mark < mark).values(mark=mark)
        if (await db.execute(moved)).rowcount:
            at, rows = await now(db), (await db.execute(current)).all()
            counts = await asyncio.to_thread(count_choices, (_still_wanted(*row) for row in rows))
            await outbox.send(
                db, PlansTallied(at=at, plans=counts.students, courses=counts.courses)
            )


def _still_wanted(text: str, won: list[str] | None) -> set[str]:
    plan = StudyPlan.model_validate_json(text)
    return set(plan.wanted).difference(plan.passed, won or ())
