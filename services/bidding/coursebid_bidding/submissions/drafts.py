"""A submission as a student writes it, and what stands against it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Self

from pydantic import Field, model_validator

from coursebid_bidding.auctions.participant import Participant
from coursebid_bidding.language import MOST_BIDS, compile_text, place_of
from coursebid_bidding.language.compiling import MOST_COURSES_IN_A_BUNDLE
from coursebid_shared.errors import Problem
from coursebid_shared.model import Bid, Record

EXAMPLES: dict[str, Any] = {
    "bids": {
        "summary": "A bundle, or else a fallback",
        "value": {
            "bids": [
                {"courses": ["CS301", "CS302"], "points": 400, "group": "autumn"},
                {"courses": ["CS303"], "points": 150, "group": "autumn"},
            ]
        },
    },
    "text": {
        "summary": "The same, typed",
        "value": {"text": "(CS301 and CS302) for 400 xor CS303 for 150"},
    },
}


class Submission(Record):
    """Either `bids` or `text`."""

    bids: list[Bid] | None = None
    text: str | None = Field(default=None, description="In the typed form.")

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        if (self.bids is None) == (self.text is None):
            raise ValueError('must hold either "bids" or "text".')
        return self

    @property
    def written(self) -> list[Bid] | str:
        return self.text or self.bids or []


class Draft:
    """A submission read against one student's catalogue. Raises TextFault."""

    def __init__(self, me: Participant, written: list[Bid] | str) -> None:
        self._me = me
        self._text = written if isinstance(written, str) else ""
        typed = compile_text(self._text, me.catalogue.eligibility.courses) if self._text else []
        self.bids = [bid for bid, _ in typed] if isinstance(written, str) else written
        self.starts = [start for _, start in typed]
        """Where each bid begins in the text, if there is one."""

    def problems(self) -> list[Problem]:
        return [self._placed(problem) for problem in _problems_in(self._me, self.bids)]

    def _placed(self, problem: Problem) -> Problem:
        if self.starts and (number := bid_of(problem)) is not None:
            return replace(problem, place=place_of(self._text, self.starts[number]))
        return problem


def _problems_in(me: Participant, bids: list[Bid]) -> Iterator[Problem]:
    if len(bids) > MOST_BIDS:
        yield Problem(f"may hold at most {MOST_BIDS} bids, and holds {len(bids)}.", ("bids",))
        return
    for index, bid in enumerate(bids):
        if (size := len(bid.courses)) > MOST_COURSES_IN_A_BUNDLE:
            most = f"a bundle may hold at most {MOST_COURSES_IN_A_BUNDLE} courses"
            yield Problem(f"{most}, and this holds {size}.", ("bids", index))
        elif unknown := list(me.catalogue.ids.unknown_in(bid.courses, ("bids", index, "courses"))):
            yield from unknown
        elif barrier := me.catalogue.eligibility.bid_barrier(me.student, bid):
            yield Problem(barrier, ("bids", index))


def bid_of(problem: Problem) -> int | None:
    return next((step for step in problem.path if isinstance(step, int)), None)
