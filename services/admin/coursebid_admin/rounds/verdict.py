"""Whether a proposal stands, and what follows from it. No I/O."""

from dataclasses import dataclass

from coursebid_admin.checker import check
from coursebid_admin.outcomes import course_outcomes
from coursebid_admin.pricing import charges
from coursebid_shared.events.rounds import WinnersProposed
from coursebid_shared.model import Auction, CourseOutcome, Explanation, Result, Violation
from coursebid_shared.model.protocol import Award
from coursebid_shared.usage import LimitUse, limits_used


@dataclass(frozen=True)
class Rejection:
    cause: str
    broken_rules: list[Violation]
    solver_at_fault: bool


@dataclass(frozen=True)
class Acceptance:
    snapshot: Auction
    result: Result
    explanation: Explanation
    awards: list[Award]
    outcomes: list[CourseOutcome]
    limits_used: list[LimitUse]
    last: bool

    @property
    def needs_approval(self) -> bool:
        approval = self.snapshot.approval
        return approval == "each_round" or (approval == "final" and self.last)


def verdict_on(
    proposal: WinnersProposed, revision: int, snapshot: Auction
) -> Acceptance | Rejection:
    """`snapshot` is this service's own, under the current terms, whose revision is given."""
    result = proposal.result
    broken = check(snapshot, result)
    # Even winners that keep the new limits may no longer be the best ones.
    outdated = proposal.revision != revision
    if outdated or broken:
        cause = "The terms changed during the solve." if outdated else "The winners break a rule."
        details = [f"Rule {violation.rule}: {violation.message}" for violation in broken[:3]]
        return Rejection(" ".join([cause, *details]), broken, solver_at_fault=not outdated)
    outcomes = course_outcomes(snapshot, result, proposal.explanation)
    return Acceptance(
        snapshot=snapshot,
        result=result,
        explanation=proposal.explanation,
        awards=awards_of(snapshot, result, outcomes),
        outcomes=outcomes,
        limits_used=limits_used(snapshot, result),
        last=proposal.last,
    )


def awards_of(auction: Auction, result: Result, outcomes: list[CourseOutcome]) -> list[Award]:
    """A bundle's charge falls on its courses equally, or by their prices under clearing."""
    prices = {o.course: o.price or 0 for o in outcomes} if auction.pricing == "clearing" else {}
    return [
        Award(
            student=winner.student,
            bid=winner.bid,
            paid=split(charge, {course: prices.get(course, 0) for course in winner.courses}),
        )
        for winner, charge in zip(result.winners, charges(auction, result), strict=True)
    ]


def split(total: int, weights: dict[str, int]) -> dict[str, int]:
    """Whole shares that add up to the total, equal where no weight is given."""
    weights = weights if any(weights.values()) else dict.fromkeys(weights, 1)
    left = sum(weights.values())
    shares = {}
    for name, weight in weights.items():
        shares[name] = total * weight // left if weight else 0
        total, left = total - shares[name], left - weight
    return shares
