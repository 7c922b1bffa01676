"""Who has which seats, taking each winner's courses and points from the auction itself."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from coursebid_shared.model import Auction, Bid, Result, Student


class Seating:
    def __init__(self, auction: Auction, result: Result) -> None:
        self.students = {student.id: student for student in auction.students}
        self.won: Counter[str] = Counter()
        self._numbers: dict[str, list[int]] = defaultdict(list)
        for winner in result.winners:
            if bid := self.bid(winner.student, winner.bid):
                self._numbers[winner.student].append(winner.bid)
                self.won.update(bid.courses)
        void = {course.id for course in auction.courses if course.status == "must_not_offer"}
        self.held = Counter(c for s in auction.students for c in s.held if c not in void)
        self.enrolled = self.held + self.won

    def bid(self, student: str, number: int) -> Bid | None:
        bids = self.students[student].bids if student in self.students else []
        return bids[number] if 0 <= number < len(bids) else None

    def winning_bids(self, student: Student) -> list[Bid]:
        return [student.bids[number] for number in self._numbers.get(student.id, ())]

    def losing_bids(self, student: Student) -> list[tuple[int, Bid]]:
        won = set(self._numbers.get(student.id, ()))
        return [(number, bid) for number, bid in enumerate(student.bids) if number not in won]

    def winning_students(self) -> Iterator[tuple[Student, list[Bid]]]:
        for name in self._numbers:
            yield self.students[name], self.winning_bids(self.students[name])
