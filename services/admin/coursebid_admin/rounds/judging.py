"""Answers each attempt at a round once: committed, rejected, or held for a person.

The caller holds the auction's lock.
"""

from dataclasses import dataclass, fields
from typing import Literal

from sqlalchemy import ColumnElement, func, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.audit import log
from coursebid_admin.rounds.tables import rounds
from coursebid_admin.rounds.verdict import Acceptance, Rejection
from coursebid_shared.events.rounds import RoundHeld, WinnersCommitted, WinnersRejected
from coursebid_shared.messaging import outbox
from coursebid_shared.model.protocol import Terms
from coursebid_shared.phrases import counted

FAILURES_BEFORE_ASKING = 3

Hold = Literal["awaiting_approval", "needs_attention"]
RoundState = Literal["solving", "awaiting_approval", "needs_attention", "committed"]

_ACCEPTED = [field.name for field in fields(Acceptance)]


@dataclass(frozen=True)
class Round:
    auction: str
    round: int
    state: RoundState
    attempt: int
    failures: int
    last: bool

    @property
    def row(self) -> ColumnElement[bool]:
        return (rounds.c.auction == self.auction) & (rounds.c.round == self.round)


async def latest_round(db: AsyncConnection, auction: str) -> Round | None:
    """The last round whose submissions were sealed."""
    query = select(*(rounds.c[field.name] for field in fields(Round)))
    rows = await db.execute(
        query.where(rounds.c.auction == auction).order_by(rounds.c.round.desc())
    )
    return Round(*row) if (row := rows.first()) else None


async def accept(db: AsyncConnection, this: Round, accepted: Acceptance, revision: int) -> None:
    if not accepted.needs_approval:
        await commit(db, this, accepted, revision, approved_by=None)
        return
    what = "The final offering waits" if accepted.last else f"Round {this.round}'s winners wait"
    reason = f"{what} for your approval. Approve, or veto a course to have it solved again."
    await hold(db, this, "awaiting_approval", reason, **vars(accepted))


async def approve(db: AsyncConnection, this: Round, revision: int, actor: str) -> None:
    row = (await db.execute(select(*(rounds.c[name] for name in _ACCEPTED)).where(this.row))).one()
    await commit(db, this, Acceptance(*row), revision, approved_by=actor)


async def commit(
    db: AsyncConnection, this: Round, accepted: Acceptance, revision: int, approved_by: str | None
) -> None:
    # From here on the bidding service keeps the reasons, in the standings.
    kept = {**vars(accepted), "explanation": None}
    await _change(db, this, state="committed", waiting_for=None, committed_at=func.now(), **kept)
    result = accepted.result
    await log.record(
        db,
        this.auction,
        approved_by or log.SYSTEM,
        "approve" if approved_by else "commit",
        f"{counted(len(result.winners), 'winning bid')} for {counted(result.points, 'point')}, "
        f"with {counted(len(result.offered), 'course')} running.",
        round=this.round,
    )
    committed = WinnersCommitted(
        auction=this.auction,
        round=this.round,
        revision=revision,
        result=result,
        awards=accepted.awards,
        losses=accepted.explanation.losses,
        courses=accepted.outcomes,
        approved=approved_by is not None,
    )
    await outbox.send(db, committed)


async def reject(db: AsyncConnection, this: Round, rejection: Rejection, terms: Terms) -> None:
    failures = this.failures + 1 if rejection.solver_at_fault else 0
    await log.record(db, this.auction, log.SYSTEM, "reject", rejection.cause, round=this.round)
    if failures >= FAILURES_BEFORE_ASKING:
        reason = (
            f"The solver failed {failures} times. {rejection.cause} No bid is lost. "
            "Have your operator look at the solver service, then solve again."
        )
        await hold(db, this, "needs_attention", reason)
        return
    await _change(
        db,
        this,
        state="solving",
        attempt=this.attempt + 1,
        failures=failures,
        waiting_for=None,
        **{**dict.fromkeys(_ACCEPTED), "last": False},
    )
    rejected = WinnersRejected(
        auction=this.auction,
        round=this.round,
        attempt=this.attempt,
        cause=rejection.cause,
        broken_rules=rejection.broken_rules,
        terms=terms,
    )
    await outbox.send(db, rejected)


async def hold(
    db: AsyncConnection, this: Round, state: Hold, reason: str, **columns: object
) -> None:
    await _change(db, this, state=state, waiting_for=reason, **columns)
    await log.record(db, this.auction, log.SYSTEM, "hold", reason, round=this.round)
    held = RoundHeld(
        auction=this.auction, round=this.round, attempt=this.attempt, state=state, reason=reason
    )
    await outbox.send(db, held)


async def solve_again_if_held(db: AsyncConnection, auction: str, terms: Terms, cause: str) -> None:
    this = await latest_round(db, auction)
    if this and this.state in ("awaiting_approval", "needs_attention"):
        await reject(db, this, Rejection(cause, [], solver_at_fault=False), terms)


async def _change(db: AsyncConnection, this: Round, **columns: object) -> None:
    await db.execute(update(rounds).where(this.row).values(**columns))
