"""Recommends courses from the published counts of what students chose together."""

from collections.abc import Collection, Iterable

import numpy as np
from scipy.linalg import pinvh
from sklearn.covariance import shrunk_covariance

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
        self._index = {course: at for at, course in enumerate(choices.courses)}
        counts = np.diag(np.array([*choices.courses.values()], dtype=float))
        for pair in choices.pairs:
            first, second = (self._index[course] for course in pair.courses)
            counts[first, second] = counts[second, first] = pair.students
        self._counts = counts
        self._weights = np.zeros_like(counts)
        if choices.pairs:
            precision = pinvh(shrunk_covariance(counts, SHRINKAGE))
            self._weights = np.eye(len(counts)) - precision / precision.diagonal()

    def recommend(
        self, chosen: Collection[str], candidates: Iterable[str], count: int
    ) -> list[Recommendation]:
        """Where `chosen` says nothing about a course, its popularity decides."""
        known = [course for course in chosen if course in self._index]
        scores = self._weights[[self._index[course] for course in known]].sum(axis=0)
        popularity = self._choices.courses

        def merit(course: str) -> tuple[float, int]:
            return round(max(scores[self._index[course]], 0), 9), popularity[course]

        unchosen = [c for c in candidates if c in self._index and c not in chosen]
        best = sorted(unchosen, key=merit, reverse=True)[:count]
        return [self._explained(course, known if merit(course)[0] else []) for course in best]

    def _explained(self, course: str, known: list[str]) -> Recommendation:
        at, popularity = self._index[course], self._choices.courses
        if paired := [other for other in known if self._counts[self._index[other], at]]:
            like = max(paired, key=lambda other: self._weights[self._index[other], at])
            both = int(self._counts[self._index[like], at])
            why = f"{both:,} of the {popularity[like]:,} students who bid on {like} bid on it too."
            return Recommendation(course=course, basis="similar_students", reason=why)
        why = f"{popularity[course]:,} of {self._choices.students:,} students bid on it."
        return Recommendation(course=course, basis="popular", reason=why)
