"""What the administrator's vetoes and overrides have taught the agent."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from sklearn.tree import DecisionTreeClassifier

from coursebid_admin.forecast.records import PastAuction, PastCourse
from coursebid_shared.model import Status

FEWEST_VETOES = 3
USUALLY = 0.8

STATUS_WORDS: dict[Status, str] = {
    "must_offer": "must-offer",
    "negotiable": "negotiable",
    "must_not_offer": "must-not-offer",
}


class StatusRuling(NamedTuple):
    status: Status
    reason: str


class SeatRuling(NamedTuple):
    seats: int
    is_ceiling: bool
    reason: str


@dataclass
class Rulings:
    """A ruling stands until the administrator does otherwise.

    Following a suggestion is no ruling, or the agent would learn from itself.
    """

    statuses: dict[str, StatusRuling] = field(default_factory=dict)
    seats: dict[str, SeatRuling] = field(default_factory=dict)
    vetoed_below: float | None = None

    def learn_status(self, name: str, course: PastCourse, when: str) -> None:
        status, suggested = course.setting.status, course.suggested
        if course.vetoed:
            self.statuses[name] = StatusRuling("must_not_offer", f"You vetoed it in {when}.")
        elif suggested is None and status == "negotiable":
            self.statuses.pop(name, None)
        elif suggested is None or suggested.status != status:
            against = f", when {STATUS_WORDS[suggested.status]} was suggested" if suggested else ""
            reason = f"You chose {STATUS_WORDS[status]} in {when}{against}."
            self.statuses[name] = StatusRuling(status, reason)

    def learn_seats(self, name: str, course: PastCourse, when: str) -> None:
        seats = course.setting.seats
        if course.suggested and course.suggested.seats != seats:
            reason = f"You chose {seats:,} seats in {when}, not {course.suggested.seats:,}."
            self.seats[name] = SeatRuling(seats, seats < course.suggested.seats, reason)


def learn_rulings(past: Sequence[PastAuction]) -> Rulings:
    rulings = Rulings(vetoed_below=_vetoed_below(past))
    for then in past:
        for name, course in then.courses.items():
            rulings.learn_status(name, course, then.name)
            rulings.learn_seats(name, course, then.name)
    return rulings


def _vetoed_below(past: Sequence[PastAuction]) -> float | None:
    """The demand under which this administrator usually vetoes a course, if there is one."""
    judged = [
        (course.demand, course.vetoed)
        for then in past
        for course in then.courses.values()
        if course.demand is not None
        and (course.vetoed or (course.runs and course.setting.status == "negotiable"))
    ]
    if sum(vetoed for _, vetoed in judged) < FEWEST_VETOES:
        return None
    stump = DecisionTreeClassifier(max_depth=1, min_samples_leaf=FEWEST_VETOES, random_state=0)
    stump.fit([[demand] for demand, _ in judged], [vetoed for _, vetoed in judged])
    threshold = float(stump.tree_.threshold[0])
    below = [vetoed for demand, vetoed in judged if demand < threshold]
    return threshold if below and sum(below) >= USUALLY * len(below) else None
