"""Each course's demand, seats and price after a round."""

from collections import Counter

from coursebid_admin.checker.offering import Offering
from coursebid_admin.checker.seating import Seating
from coursebid_admin.pricing import clearing_prices
from coursebid_shared.model import Auction, CourseOutcome, Explanation, Result


def course_outcomes(
    auction: Auction, result: Result, explanation: Explanation
) -> list[CourseOutcome]:
    """One for each course, in the catalogue's order."""
    offering = Offering(auction, Seating(auction, result), result.offered)
    prices = clearing_prices(auction, offering)
    demand = Counter(
        course
        for student in auction.students
        for course in {course for bid in student.bids for course in bid.courses}
    )
    lowest = _lowest_winning_bids(result)
    return [
        CourseOutcome(
            course=course.id,
            title=course.title,
            runs=course.id in offering.running,
            demand=demand[course.id],
            seats=offering.seats(course.id),
            enrolled=offering.enrolled[course.id],
            lowest_winning_bid=lowest.get(course.id),
            price=prices.get(course.id),
            reason=explanation.not_running.get(course.id),
        )
        for course in auction.courses
    ]


def _lowest_winning_bids(result: Result) -> dict[str, int]:
    lowest: dict[str, int] = {}
    for winner in result.winners:
        for course in winner.courses:
            each = winner.points // len(winner.courses)
            lowest[course] = min(each, lowest.get(course, each))
    return lowest
