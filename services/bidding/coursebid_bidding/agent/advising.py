"""Puts a student's plan, habits and the published figures together. No I/O."""

from dataclasses import dataclass
from functools import cached_property

from coursebid_bidding.agent.proposal import propose, usual_spend
from coursebid_bidding.agent.published import Published
from coursebid_bidding.agent.records import Habits, Proposal, Recommendation
from coursebid_bidding.agent.wishes import kinships, wishes_of
from coursebid_bidding.study_plan import Advice, StudyPlan, advise
from coursebid_shared.choices import courses_bid_on
from coursebid_shared.model import Student

ENOUGH_FALLBACKS = 3


@dataclass(frozen=True)
class Adviser:
    """`student` has the bids as they stand."""

    published: Published
    student: Student
    plan: StudyPlan
    habits: Habits

    def recommendations(self, count: int) -> list[Recommendation]:
        chosen = [*self.plan.wanted, *courses_bid_on(self.student), *self.habits.added]
        return self._recommended(chosen, count)

    def proposal(self, spend: int | None) -> Proposal:
        """Recommended courses fill in only where the plan leaves too few."""
        situation, advice, habits = self.published.seen_by(self.student), self._advice, self.habits
        wishes = wishes_of(advice, habits)
        if wishes and (lacking := situation.room + ENOUGH_FALLBACKS - len(wishes)) > 0:
            chosen = [*self.plan.wanted, *(wish.course for wish in wishes)]
            wishes = wishes_of(advice, habits, self._recommended(chosen, lacking))
        spend = usual_spend(situation, advice) if spend is None else spend
        return propose(situation, wishes, kinships(advice, habits, situation), habits, spend)

    @cached_property
    def _advice(self) -> Advice:
        catalogue = self.published.catalogue
        return advise(catalogue.setup, catalogue.eligibility, self.student, self.plan)

    def _recommended(self, chosen: list[str], count: int) -> list[Recommendation]:
        taken = [*self.student.passed, *self.student.held, *self.plan.passed]
        candidates = [c.id for c in self._advice.may_bid if c.id not in self.habits.removed]
        return self.published.recommend(dict.fromkeys([*chosen, *taken]), candidates, count)
