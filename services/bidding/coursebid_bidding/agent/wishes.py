"""Reads from a study plan how much the student wants each course, and which belong together."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from coursebid_bidding.agent.records import Habits, Recommendation
from coursebid_bidding.agent.situation import Situation
from coursebid_bidding.study_plan import Advice
from coursebid_shared.phrases import listed

# The first course of the plan weighs 1.
NEXT_IN_PLAN = 0.8
LEAST_IN_PLAN = 0.25
STEP_TOWARD = 0.8
ADDED = 0.5
COMPULSORY = 0.6
ELECTIVE = 0.2
INTEREST = 0.15
RECOMMENDED = 0.1


class Wish(NamedTuple):
    course: str
    weight: float
    reason: str


class Kinship(NamedTuple):
    courses: tuple[str, ...]
    reason: str


def wishes_of(
    advice: Advice, habits: Habits, recommended: Sequence[Recommendation] = ()
) -> list[Wish]:
    """The open courses that the student has a reason to want, the most wanted first."""
    open_now = {course.id for course in advice.may_bid}.difference(advice.unconfirmed)
    wishes: dict[str, Wish] = {}
    for course, weight, reason in _grounds(advice, habits, recommended):
        if course in open_now and course not in habits.removed:
            _, so_far, reasons = wishes.get(course, Wish(course, 0, ""))
            weight *= habits.leanings.get(course, 1)
            wishes[course] = Wish(course, so_far + weight, f"{reasons} {reason}".strip())
    return sorted(wishes.values(), key=lambda wish: -wish.weight)


def _grounds(
    advice: Advice, habits: Habits, recommended: Sequence[Recommendation]
) -> Iterator[Wish]:
    ahead = 0
    for rank, wanted in enumerate(advice.wanted, start=1):
        # Below the floor the weights still fall a little, so that the plan's order is kept.
        weight = max(NEXT_IN_PLAN**ahead, LEAST_IN_PLAN * 0.99**ahead)
        if wanted.state == "open":
            yield Wish(wanted.id, weight, f"It is number {rank} in your plan.")
        for step in wanted.take_first:
            yield Wish(step, weight * STEP_TOWARD, f"It leads to {wanted.id}, which you want.")
        ahead += wanted.state == "open" or bool(wanted.take_first)
    for requirement in advice.requirements:
        if missing := requirement.remaining - len(requirement.held):
            weight = COMPULSORY if len(requirement.open_now) <= missing else ELECTIVE
            for name in requirement.open_now if missing > 0 else []:
                yield Wish(name, weight, f'It counts toward "{requirement.name}".')
    for course in advice.may_bid:
        if course.id in habits.added and course.wanted_rank is None:
            yield Wish(course.id, ADDED, "You added it to an earlier proposal.")
        if course.interests:
            yield Wish(course.id, INTEREST, f"It fits your interest in {listed(course.interests)}.")
    for place, recommendation in enumerate(recommended):
        yield Wish(recommendation.course, RECOMMENDED * 0.9**place, recommendation.reason)


def kinships(advice: Advice, habits: Habits, situation: Situation) -> list[Kinship]:
    """Sets of courses that are worth more together than apart, the surest first."""
    found = [Kinship(tuple(b), "You bundled these before.") for b in reversed(habits.bundled)]
    passed = set(situation.student.passed).union(situation.student.held)
    for wanted in advice.wanted:
        if wanted.state == "barred":
            lists = situation.eligibility.courses[wanted.id].prerequisites
            lacking = [one_of for one_of in lists if passed.isdisjoint(one_of)]
            steps = [next((c for c in one_of if c in wanted.take_first), "") for one_of in lacking]
            if all(steps):
                reason = f"Only together do they open {wanted.id} to you."
                found.append(Kinship(tuple(dict.fromkeys(steps)), reason))
    for requirement in advice.requirements:
        if len(requirement.open_now) == requirement.remaining - len(requirement.held):
            reason = f'Together they complete "{requirement.name}".'
            found.append(Kinship(tuple(requirement.open_now), reason))
    return [k for k in found if len(k.courses) > 1 and sorted(k.courses) not in habits.split]
