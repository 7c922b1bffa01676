"""What courses are truly worth to a student."""

from collections.abc import Callable, Collection, Iterable

from coursebid_shared.eligibility import Eligibility
from coursebid_shared.model import Student
from coursebid_shared.model.fields import MAX_POINTS
from coursebid_shared.packing import best_packing, offers_of


class Tastes:
    """The student's `bids` hold true values. Courses are worth the best bids that fit in them.

    Worth does not depend on what the student can pay, so `unlimited` has no budget.
    """

    def __init__(self, student: Student, eligibility: Eligibility) -> None:
        self.student = student
        self.unlimited = student.model_copy(update={"points": MAX_POINTS})
        self.values = {
            number: bid
            for number, bid in enumerate(student.bids)
            if not eligibility.bid_barrier(self.unlimited, bid)
        }
        self._offers = offers_of(self.values, eligibility.clash)

    def worth(self, courses: Collection[str]) -> int:
        return sum(self.values[n].points for n in self.favourites(courses.__contains__))

    def favourites(
        self, is_open: Callable[[str], bool] = bool, taken: Collection[int] = ()
    ) -> tuple[int, ...]:
        """The best values to add to those `taken`, most per course first."""
        mine = [offer for offer in self._offers if offer.number in taken]
        tokens = {token for offer in mine for token in offer.tokens}
        offers = [
            offer
            for offer in self._offers
            if tokens.isdisjoint(offer.tokens)
            and all(map(is_open, self.values[offer.number].courses))
        ]
        room = self.student.max_courses - len(self.student.held) - sum(o.size for o in mine)
        return best_packing(offers, room).bids

    def courses(self, numbers: Iterable[int]) -> list[str]:
        return [course for number in numbers for course in self.values[number].courses]

    def ranking(self) -> list[str]:
        """Every course of any worth, best first. Ties go by the order of the bids."""
        alone = [offer for offer in self._offers if offer.size == 1]
        return list(dict.fromkeys(self.courses(o.number for o in [*alone, *self._offers])))
