"""Reading and replacing a student's plan."""

from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.study_plan.records import StudyPlan
from coursebid_bidding.study_plan.tables import plans
from coursebid_shared.errors import StaleEdit
from coursebid_shared.storage.database import lock


class Kept(NamedTuple):
    plan: StudyPlan
    version: int


async def plan_of(db: AsyncConnection, student: str) -> Kept:
    """A student who has kept none has the empty plan, at version 0."""
    query = select(plans.c.plan, plans.c.version).where(plans.c.student == student)
    return Kept(*(await db.execute(query)).first() or (StudyPlan(), 0))


async def keep(db: AsyncConnection, student: str, plan: StudyPlan, if_version: int | None) -> Kept:
    await lock(db, f"plan {student}")
    stored = await plan_of(db, student)
    if stored.plan == plan:
        return stored
    if if_version not in (None, stored.version):
        raise StaleEdit(
            f"Your plan was changed elsewhere: it is at version {stored.version}, and this edit "
            f"is of version {if_version}. Nothing was overwritten."
        )
    kept = Kept(plan, stored.version + 1)
    write = insert(plans).values(student=student, **kept._asdict())
    await db.execute(write.on_conflict_do_update(index_elements=["student"], set_=kept._asdict()))
    return kept
