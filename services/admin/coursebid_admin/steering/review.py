"""What an administrator can do with a round that waits for them."""

from fastapi import APIRouter
from pydantic import Field
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_admin.auctions import editing, store
from coursebid_admin.auctions.promises import with_statuses
from coursebid_admin.auctions.store import Summary
from coursebid_admin.audit import log
from coursebid_admin.rounds import judging
from coursebid_admin.rounds.report import RoundReport, report_on
from coursebid_shared.context import Ctx
from coursebid_shared.errors import BadInput, Conflict, Problem
from coursebid_shared.http.parameters import AuctionId, RoundNumber
from coursebid_shared.model import Record, Setup
from coursebid_shared.model.fields import Id, Text
from coursebid_shared.model.references import CourseIds
from coursebid_shared.phrases import listed
from coursebid_shared.signin.roles import AsAdministrator

router = APIRouter(prefix="/v1/auctions/{id}/rounds/{n}", tags=["steering"])


class Approval(Record):
    attempt: int | None = Field(
        default=None,
        description="The attempt that was reviewed; 409 if another took its place.",
        examples=[3],
    )


class Veto(Record):
    must_not_offer: list[Id] = Field(default=[], examples=[["CS303"]])
    must_offer: list[Id] = []
    not_together: list[Id] = Field(default=[], description="At most one of these may run.")
    reason: Text = Field(default="", examples=["The lecturer is on leave."])


@router.post("/approve")
async def approve(
    id: AuctionId, n: RoundNumber, caller: AsAdministrator, ctx: Ctx, body: Approval | None = None
) -> RoundReport:
    """Commits the winners that wait for approval. For the last round this publishes them."""
    async with ctx.database.transaction() as db:
        summary, this = await _round_in(db, id, n, "awaiting_approval")
        if body and body.attempt not in (None, this.attempt):
            raise Conflict("The round was solved again since you looked. Review the new winners.")
        await judging.approve(db, this, summary.revision, caller.id)
        return await report_on(db, summary, n)


@router.post("/veto")
async def veto(
    id: AuctionId, n: RoundNumber, body: Veto, caller: AsAdministrator, ctx: Ctx
) -> RoundReport:
    """Makes the veto a rule of the auction, and has the round solved again under it."""
    async with ctx.database.transaction() as db:
        summary, _ = await _round_in(db, id, n, "awaiting_approval", "needs_attention", "solving")
        setup = vetoed(await store.setup(db, id), body)
        courses = [*body.must_not_offer, *body.must_offer, *body.not_together]
        detail = f"About {listed(courses)}. {body.reason}".strip()
        await log.record(db, id, caller.id, "veto", detail, round=n, courses=courses)
        await editing.change_setup(db, summary, setup, caller.id)
        return await report_on(db, summary, n)


@router.post("/retry")
async def retry(id: AuctionId, n: RoundNumber, caller: AsAdministrator, ctx: Ctx) -> RoundReport:
    """Has a round that waits for a person solved again under the same terms."""
    async with ctx.database.transaction() as db:
        summary, _ = await _round_in(db, id, n, "needs_attention", "awaiting_approval")
        await log.record(db, id, caller.id, "retry", "Asked for a new solve.", round=n)
        terms = await store.terms(db, id)
        await judging.solve_again_if_held(db, id, terms, "An administrator asked for a new solve.")
        return await report_on(db, summary, n)


def vetoed(setup: Setup, veto: Veto) -> Setup:
    ids = CourseIds(setup.courses)
    problems = [
        problem
        for field in ("must_not_offer", "must_offer", "not_together")
        for problem in ids.unknown_in(getattr(veto, field), (field,))
    ]
    if both := sorted(set(veto.must_offer) & set(veto.must_not_offer)):
        problems.append(Problem(f"{listed(both)} is also in must_not_offer.", ("must_offer",)))
    if len(set(veto.not_together)) == 1:
        problems.append(Problem("needs at least two courses.", ("not_together",)))
    if problems:
        raise BadInput(problems)
    statuses = {
        **dict.fromkeys(veto.must_offer, "must_offer"),
        **dict.fromkeys(veto.must_not_offer, "must_not_offer"),
    }
    apart = [*setup.limits.not_together, *([veto.not_together] if veto.not_together else [])]
    limits = setup.limits.model_copy(update={"not_together": apart})
    changed = with_statuses(setup, statuses).model_copy(update={"limits": limits})
    if changed == setup:
        raise BadInput("The veto changes no rule. Name a course to take out, put in or keep apart.")
    return changed


async def _round_in(
    db: AsyncConnection, auction: str, number: int, *states: judging.RoundState
) -> tuple[Summary, judging.Round]:
    summary = await store.summary(db, auction, lock=True)
    summary.require("running")
    this = await judging.latest_round(db, auction)
    if this is None or number > this.round:
        raise Conflict(f"Round {number} has not closed.")
    state = this.state if number == this.round else "committed"
    if state not in states:
        now = {"committed": "is already committed", "solving": "is being solved"}
        raise Conflict(f"Round {number} {now.get(state, 'has no winners to approve')}.")
    return summary, this
