"""Recommends courses from the published counts of what students chose together."""

from collections.abc import Collection, Iterable
from itertools import islice

import numpy as np
from numpy.typing import NDArray
from sklearn.covariance import shrunk_covariance
from threadpoolctl import threadpool_limits  # type: ignore[import-untyped]

from coursebid_bidding.agent.records import Recommendation
from coursebid_shared.choices import Choices

# How far the weights are pulled toward zero. Chosen on generated auctions, where it matters little.
SHRINKAGE = 0.5


class Recommender:
    """A ridge regression of each course on all the others (Steck's EASE).

    The regression needs only the counts of courses and pairs, and no single student's list.
    """

    def __init__(self, choices: Choices) -> None:
        self._choices = choices
        self._names = list(choices.courses)
        self._index = {course: at for at, course in enumerate(choices.courses)}
        counts = np.diag(np.array([*choices.courses.values()], dtype=float))
        for pair in choices.pairs:
            first, second = (self._index[course] for course in pair.courses)
            counts[first, second] = counts[second, first] = pair.students
        self._counts = counts
        self._weights = _regression(counts) if choices.pairs else np.zeros_like(counts)

    def recommend(
        self, chosen: Collection[str], candidates: Iterable[str], count: int
    ) -> list[Recommendation]:
        """Where `chosen` says nothing about a course, its popularity decides."""
        known = [course for course in chosen if course in self._index]
        scores = self._weights[[self._index[course] for course in known]].sum(axis=0)
        scores = scores.clip(min=0).round(9)
        allowed = set(candidates).difference(chosen)
        ranking = np.lexsort((-self._counts.diagonal(), -scores)).tolist()
        best = islice((at for at in ranking if self._names[at] in allowed), count)
        return [self._explained(self._names[at], known if scores[at] else []) for at in best]

    def _explained(self, course: str, known: list[str]) -> Recommendation:
        at, popularity = self._index[course], self._choices.courses
        if paired := [other for other in known if self._counts[self._index[other], at]]:
            like = max(paired, key=lambda other: self._weights[self._index[other], at])
            both = int(self._counts[self._index[like], at])
            why = f"{both:,} of the {popularity[like]:,} students who bid on {like} bid on it too."
            return Recommendation(course=course, basis="similar_students", reason=why)
        why = f"{popularity[course]:,} of {self._choices.students:,} students bid on it."
        return Recommendation(course=course, basis="popular", reason=why)


def _regression(counts: NDArray[np.float64]) -> NDArray[np.float64]:
    # On busy cores, several threads take far longer than one.
    with threadpool_limits(1):
        # True counts have no negative eigenvalue. Hiding pairs can give them one.
        values, vectors = np.linalg.eigh(counts)
        mended = (vectors * values.clip(min=0)) @ vectors.T
        precision = np.linalg.inv(shrunk_covariance(mended, SHRINKAGE))
    weights: NDArray[np.float64] = np.eye(len(counts)) - precision / precision.diagonal()
    return weights
