"""A round as an administrator watches it, from its opening to its result."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel, Field
from sqlalchemy import select
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.auctions.store import Summary
from coursebid_admin.rounds.judging import RoundState
from coursebid_admin.rounds.tables import demand, rounds, solve_progress
from coursebid_shared.errors import NotFound
from coursebid_shared.model import CourseOutcome, Progress
from coursebid_shared.usage import LimitUse


class ResultFigures(BaseModel):
    status: Literal["optimal", "feasible"]
    points: int
    bound: int
    gap: float
    winning_bids: int
    students_with_a_win: int


class RoundReport(BaseModel):
    round: int
    state: Literal["open"] | RoundState = "open"
    attempt: int = 0
    waiting_for: str | None = None
    last: bool = Field(default=False, description="The auction is set to end with this round.")
    sealed_at: datetime | None = None
    committed_at: datetime | None = None
    students: int
    participants: int = Field(default=0, description="Students with at least one bid.")
    demand: dict[str, int] = Field(default={}, description="Students who bid on each course.")
    progress: list[Progress] = Field(default=[], description="Of the latest attempt.")
    figures: ResultFigures | None = Field(default=None, description="Committed, or to approve.")
    courses: list[CourseOutcome] = []
    limits_used: list[LimitUse] = []


async def report_on(db: AsyncConnection, summary: Summary, number: int) -> RoundReport:
    report = RoundReport(round=number, students=summary.students)
    plain = ["state", "attempt", "waiting_for", "last", "sealed_at", "committed_at"]
    query = select(*(rounds.c[name] for name in [*plain, "result", "outcomes", "limits_used"]))
    rows = await db.execute(query.where(rounds.c.auction == summary.id, rounds.c.round == number))
    if row := rows.first():
        report = report.model_copy(update=dict(zip(plain, row, strict=False)))
        report.progress = await _progress(db, summary.id, number, row.attempt)
    elif not (summary.status and 1 <= number <= summary.status.round):
        raise NotFound(f"Round {number} has not opened.")
    if row and (result := row.result):
        report.courses, report.limits_used = row.outcomes, row.limits_used
        report.figures = ResultFigures(
            status=result.status,
            points=result.points,
            bound=result.bound,
            gap=result.gap,
            winning_bids=len(result.winners),
            students_with_a_win=len({winner.student for winner in result.winners}),
        )
    report.participants, report.demand = await _demand(db, summary.id, number)
    return report


async def _demand(db: AsyncConnection, auction: str, number: int) -> tuple[int, dict[str, int]]:
    query = (
        select(demand.c.participants, demand.c.demand)
        .where(demand.c.auction == auction, demand.c.round <= number)
        .order_by(demand.c.round.desc())
        .limit(1)
    )
    participants, by_course = (await db.execute(query)).first() or (0, {})
    return participants, by_course


async def _progress(db: AsyncConnection, auction: str, number: int, attempt: int) -> list[Progress]:
    step = solve_progress.c
    query = select(step.seconds, step.points, step.bound).where(
        step.auction == auction, step.round == number, step.attempt == attempt
    )
    return [Progress(**row) for row in (await db.execute(query.order_by(step.seconds))).mappings()]
