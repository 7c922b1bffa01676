"""Sends a question to the workers, again on silence, until it is answered."""

from datetime import timedelta
from uuid import uuid4

from sqlalchemy import func, insert, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.rounds.tables import rounds
from coursebid_admin.what_ifs.tables import what_ifs
from coursebid_shared.context import Context
from coursebid_shared.errors import Conflict
from coursebid_shared.events.oversight import WhatIfAnswered, WhatIfAsked, WhatIfProgressed
from coursebid_shared.messaging import outbox
from coursebid_shared.model.what_if import Question
from coursebid_shared.questions import apply_question

SILENCE = timedelta(seconds=30)
MOST_PENDING = 20

_PENDING = what_ifs.c.resend_at.is_not(None)


async def ask(db: AsyncConnection, auction: str, question: Question, actor: str) -> str:
    if (await db.scalar(select(func.count()).where(_PENDING)) or 0) >= MOST_PENDING:
        raise Conflict(f"{MOST_PENDING} questions already wait for an answer. Ask again later.")
    if not (job := await _job(db, auction, uuid4().hex, question)):
        raise Conflict("No round has been solved yet, so there is nothing to compare with.")
    number, asked = job
    apply_question(asked.snapshot.setup, question)
    await db.execute(
        insert(what_ifs).values(
            id=asked.question_id,
            auction=auction,
            round=number,
            question=question,
            asked_by=actor,
            resend_at=func.now() + SILENCE,
        )
    )
    await outbox.send(db, asked)
    return asked.question_id


async def resend(context: Context) -> None:
    due = select(what_ifs).where(what_ifs.c.resend_at <= func.now())
    async with context.database.transaction() as db:
        for row in await db.execute(due.with_for_update(skip_locked=True)):
            if job := await _job(db, row.auction, row.id, row.question):
                await _change(db, row.id, round=job[0], resend_at=func.now() + SILENCE)
                await outbox.send(db, job[1])


async def progressed(db: AsyncConnection, event: WhatIfProgressed) -> None:
    await _change(db, event.question_id, resend_at=func.now() + SILENCE)


async def answered(db: AsyncConnection, event: WhatIfAnswered) -> None:
    await _change(db, event.question_id, answer=event.answer, failure=event.failure, resend_at=None)


async def _change(db: AsyncConnection, question_id: str, **columns: object) -> None:
    await db.execute(
        update(what_ifs).where(what_ifs.c.id == question_id, _PENDING).values(**columns)
    )


async def _job(
    db: AsyncConnection, auction: str, question_id: str, question: Question
) -> tuple[int, WhatIfAsked] | None:
    """About the latest solved round, whether it is committed or waits for approval."""
    latest = (
        select(rounds.c.round, rounds.c.snapshot, rounds.c.result)
        .where(rounds.c.auction == auction, rounds.c.result.is_not(None))
        .order_by(rounds.c.round.desc())
        .limit(1)
    )
    if (row := (await db.execute(latest)).first()) is None:
        return None
    return row.round, WhatIfAsked(
        auction=auction,
        question_id=question_id,
        question=question,
        snapshot=row.snapshot,
        baseline=row.result,
    )
