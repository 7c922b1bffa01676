"""Forecasts each course's demand from its past and from the study plans.

All arithmetic is on square roots of counts, where chance is about the same size for a small
course as for a large one, so that every course can learn from the errors of all.
"""

from collections.abc import Iterable, Sequence
from math import ceil, floor, sqrt
from statistics import fmean
from typing import NamedTuple

import numpy as np
from sklearn.linear_model import LinearRegression
from sklearn.model_selection import KFold, cross_val_predict

from coursebid_admin.forecast.records import Demand, Interest, PastAuction
from coursebid_shared.choices import SMALLEST_GROUP

COVERAGE = 0.9
FEWEST_EXAMPLES = 20
# A year counts half as much as the year after it.
DECAY = 0.5
HIDDEN_COUNT = (SMALLEST_GROUP - 1) / 2
# The root of a Poisson count has variance 1/4. Two such counts differ by less 9 times in 10.
CHANCE_MARGIN = 1.645 * sqrt(0.5)

Clues = dict[str, float]


class _Example(NamedTuple):
    clues: Clues
    outcome: float


class _Rule(NamedTuple):
    """A weighted sum of clues. `margin` is None until past errors can give one."""

    weights: Clues
    base: float = 0
    margin: float | None = None


def forecast_demand(
    courses: Iterable[str], students: int, interest: Interest, past: Sequence[PastAuction]
) -> dict[str, Demand]:
    """`past` runs from the oldest to the newest. A course with no clue gets no forecast."""
    examples = [
        _Example(clues, sqrt(demand))
        for at, then in enumerate(past)
        for name, clues in _clues(then.courses, then.students, then.interest, past[:at]).items()
        if (demand := then.courses[name].demand) is not None
    ]
    clues_now = _clues(courses, students, interest, past)
    rules = {kinds: _fit(kinds, examples) for kinds in {tuple(c) for c in clues_now.values()}}
    stretch = _stretch(students, past)
    return {name: _apply(rules[tuple(c)], c, students, stretch) for name, c in clues_now.items()}


def _stretch(students: int, past: Sequence[PastAuction]) -> float:
    """Scaling a small roster's counts up to a large one scales their chance up with them."""
    before = next((then.students for then in reversed(past) if then.shows_demand), 0)
    return sqrt((1 + students / before) / 2) if 0 < before < students else 1


def _clues(
    courses: Iterable[str], students: int, interest: Interest, past: Sequence[PastAuction]
) -> dict[str, Clues]:
    """Each clue is by itself an estimate of the root of the demand."""
    bids_per_plan = _bids_per_plan(past) if interest.plans >= SMALLEST_GROUP else None
    found = {}
    for name in courses:
        shares: Clues = {}
        seen = [
            (demand / then.students, DECAY**age)
            for age, then in enumerate(reversed(past))
            if then.students
            and name in then.courses
            and (demand := then.courses[name].demand) is not None
        ]
        if seen:
            shares["last"] = seen[0][0]
            shares["usual"] = fmean([share for share, _ in seen], [weight for _, weight in seen])
        if bids_per_plan and (seen or name in interest.courses):
            shares["plans"] = _planned(name, interest) * bids_per_plan
        if shares:
            found[name] = {kind: sqrt(share * students) for kind, share in shares.items()}
    return found


def _planned(course: str, interest: Interest) -> float:
    return interest.courses.get(course, HIDDEN_COUNT) / interest.plans


def _bids_per_plan(past: Sequence[PastAuction]) -> float | None:
    """A course's share of bidders over its share of plans, as it was in earlier auctions."""
    pairs = [
        (course.demand / then.students, _planned(name, then.interest))
        for then in past
        if then.students and then.interest.courses
        for name, course in then.courses.items()
        if course.demand is not None
    ]
    return sum(bid for bid, _ in pairs) / sum(planned for _, planned in pairs) if pairs else None


def _fit(kinds: tuple[str, ...], examples: Sequence[_Example]) -> _Rule:
    usable = [example for example in examples if all(kind in example.clues for kind in kinds)]
    if len(usable) < FEWEST_EXAMPLES:
        return _untrained(kinds, examples)
    clues = np.array([[example.clues[kind] for kind in kinds] for example in usable])
    outcomes = np.array([example.outcome for example in usable])
    model = LinearRegression(positive=True)
    unseen = cross_val_predict(model, clues, outcomes, cv=KFold(5, shuffle=True, random_state=0))
    model.fit(clues, outcomes)
    weights = dict(zip(kinds, model.coef_.tolist(), strict=True))
    return _Rule(weights, float(model.intercept_), _margin(np.abs(unseen - outcomes).tolist()))


def _untrained(kinds: tuple[str, ...], examples: Sequence[_Example]) -> _Rule:
    """The plain average of past demand and plans. Errors made without plans give its margin."""
    used = [kind for kind in kinds if kind != "last"]
    errors = [abs(e.clues["usual"] - e.outcome) for e in examples if "usual" in e.clues]
    known = "usual" in kinds and len(errors) >= FEWEST_EXAMPLES
    return _Rule(dict.fromkeys(used, 1 / len(used)), margin=_margin(errors) if known else None)


def _margin(errors: list[float]) -> float:
    """The conformal quantile: a new error like these is smaller with probability `COVERAGE`."""
    return sorted(errors)[ceil((len(errors) + 1) * COVERAGE) - 1]


def _apply(rule: _Rule, clues: Clues, students: int, stretch: float) -> Demand:
    root = rule.base + sum(weight * clues[kind] for kind, weight in rule.weights.items())
    margin = stretch * (CHANCE_MARGIN if rule.margin is None else rule.margin)

    def count(root: float) -> float:
        return min(round(max(root, 0) ** 2, 6), students)

    return Demand(
        expected=round(count(root)),
        low=floor(count(root - margin)),
        high=ceil(count(root + margin)),
        interval="chance_alone" if rule.margin is None else "past_errors",
    )
