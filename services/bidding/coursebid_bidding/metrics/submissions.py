"""Submissions, by what became of them."""

from collections.abc import Iterator
from contextlib import contextmanager

from prometheus_client import Counter

from coursebid_shared.errors import Conflict, CoursebidError, Unavailable

SUBMISSIONS = Counter("coursebid_submissions", "Submissions, by what became of them.", ["outcome"])
_ACCEPTED, _CLOSED, _REFUSED, _FAILED = map(
    SUBMISSIONS.labels, ("accepted", "closed", "refused", "failed")
)


@contextmanager
def counted() -> Iterator[None]:
    """Goes around the whole transaction, so that a failed commit counts as a failure."""
    try:
        yield
    except Conflict:
        _CLOSED.inc()
        raise
    except Exception as error:
        ours = isinstance(error, Unavailable) or not isinstance(error, CoursebidError)
        (_FAILED if ours else _REFUSED).inc()
        raise
    _ACCEPTED.inc()
