"""The time that a solve has, and its reports of progress."""

import time
from collections.abc import Callable

from coursebid_shared.model import Progress

SECONDS_BETWEEN_REPORTS = 0.25


class Clock:
    def __init__(self, time_limit: float, progress: Callable[[Progress], None] | None) -> None:
        self._began = time.monotonic()
        self.deadline = self._began + time_limit
        self._progress = progress
        self._reported = 0.0
        self._points: int | None = None

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._began

    @property
    def left(self) -> float:
        return self.deadline - time.monotonic()

    def expired(self) -> bool:
        return time.monotonic() >= self.deadline

    def is_news(self, points: int | None) -> bool:
        """Whether a report is due: the points have risen, or the last one is old."""
        stale = self.elapsed >= self._reported + SECONDS_BETWEEN_REPORTS
        return self._progress is not None and (stale or points != self._points)

    def report(self, points: int | None, bound: int) -> None:
        self._reported, self._points = self.elapsed, points
        if self._progress:
            self._progress(Progress(seconds=self._reported, points=points, bound=bound))

    def note(self, text: str) -> None:
        if self._progress:
            self._progress(Progress(seconds=self.elapsed, note=text))
