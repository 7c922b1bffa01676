"""All that the agent may see of an auction, which is what its student sees."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from coursebid_shared.eligibility import Eligibility
from coursebid_shared.model import Bid, CourseOutcome, Setup, Student
from coursebid_shared.packing import best_packing, offers_of


@dataclass(frozen=True)
class Situation:
    """`market` holds each course's last published outcome, from this auction or an earlier one.

    `market_is_current` says that it is from this auction.
    """

    setup: Setup
    eligibility: Eligibility
    student: Student
    market: Mapping[str, CourseOutcome]
    market_is_current: bool = False

    @property
    def room(self) -> int:
        return max(self.student.max_courses - len(self.student.held), 0)

    @cached_property
    def clash(self) -> Callable[[str, str], str | None]:
        return cache(self.eligibility.clash)

    def fits_beside(self, course: str, others: Iterable[str]) -> bool:
        return not any(other == course or self.clash(course, other) for other in others)

    def is_taken(self, course: str) -> bool:
        """Binding rounds have given all its seats away for good."""
        outcome = self.market.get(course)
        if not (outcome and self.market_is_current and self.setup.rounds == "binding"):
            return False
        return outcome.enrolled >= self.eligibility.courses[course].most_seats

    def dearest(self, bids: Sequence[Bid]) -> int:
        """No set of these bids that can win together has more points."""
        return best_packing(offers_of(dict(enumerate(bids)), self.clash), self.room).bound

    def most_to_pay(self, bids: Sequence[Bid]) -> int:
        return min(self.dearest(bids), self.student.points)


def above(price: int) -> int:
    """A tenth over what a seat took, since others see the same price."""
    return price + price // 10 + 1
