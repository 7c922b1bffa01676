"""What would become of a submission, with nothing stored."""

from collections.abc import Mapping

from pydantic import BaseModel, Field

from coursebid_bidding.auctions.participant import Participant
from coursebid_bidding.language import TextFault, render
from coursebid_bidding.study_plan import Caution, StudyPlan, warnings_about
from coursebid_bidding.submissions.drafts import Draft, Submission, bid_of
from coursebid_shared.errors import Problem
from coursebid_shared.model import Bid


class Objection(BaseModel):
    place: str
    cause: str
    bid: int | None = Field(default=None, description="Counts from 0 in `bids`.")
    start: int | None = Field(default=None, description="In the text, counting characters from 0.")
    end: int | None = None


class Preview(BaseModel):
    acceptable: bool = Field(description="There is no error. Warnings refuse nothing.")
    closed: str | None = Field(description="Why no submission is taken just now.")
    bids: list[Bid] = []
    text: str = Field(default="", description="The bids in the typed form.")
    errors: list[Objection] = []
    warnings: list[Caution] = []


def preview(
    me: Participant,
    submission: Submission,
    plan: StudyPlan,
    available: int,
    held: Mapping[str, int],
) -> Preview:
    closed = me.auction.why_closed(me.now)
    try:
        draft = Draft(me, submission.written)
    except TextFault as fault:
        [problem] = fault.problems
        error = Objection(
            place=problem.where, cause=problem.cause, start=fault.start, end=fault.end
        )
        return Preview(acceptable=False, closed=closed, errors=[error])
    errors = [_objection(problem, draft) for problem in draft.problems()]
    refused = {error.bid for error in errors}
    if None in refused:
        return Preview(acceptable=False, closed=closed, errors=errors)
    eligible = {number: bid for number, bid in enumerate(draft.bids) if number not in refused}
    catalogue, student = me.catalogue, me.student.model_copy(update={"points": available})
    return Preview(
        acceptable=not errors,
        closed=closed,
        bids=draft.bids,
        text=render(draft.bids),
        errors=errors,
        warnings=warnings_about(
            eligible, catalogue.setup, catalogue.eligibility, student, plan, held
        ),
    )


def _objection(problem: Problem, draft: Draft) -> Objection:
    number = bid_of(problem)
    start = draft.starts[number] if draft.starts and number is not None else None
    return Objection(place=problem.where, cause=problem.cause, bid=number, start=start)
