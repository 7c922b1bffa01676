"""What may no longer change once students are bidding."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import combinations

from coursebid_shared.eligibility import Eligibility
from coursebid_shared.errors import Problem
from coursebid_shared.model import Setup, Winner
from coursebid_shared.model.protocol import Terms
from coursebid_shared.phrases import counted, listed


def broken_promises(
    before: Terms, after: Terms, held: Mapping[str, int], cancelled: Collection[str]
) -> Iterator[Problem]:
    """`held` counts the seats won in binding rounds, by course."""
    for name in ("rounds", "pricing", "seed"):
        if getattr(before.setup, name) != getattr(after.setup, name):
            yield Problem("cannot change once the auction has started.", (name,))
    courses = {course.id for course in after.setup.courses}
    if gone := [course.id for course in before.setup.courses if course.id not in courses]:
        cause = f"{listed(gone)} may have bids and cannot be removed. Use must-not-offer instead."
        yield Problem(cause, ("courses",))
    students = {entry.id for entry in after.roster}
    if gone := [entry.id for entry in before.roster if entry.id not in students]:
        cause = (
            f"{counted(len(gone), 'student')}, such as {gone[0]}, may have bids and cannot be "
            "removed. Set max_courses to 0 instead."
        )
        yield Problem(cause, ("students",))
    for index, course in enumerate(after.setup.courses):
        seats = held.get(course.id, 0)
        if course.id in cancelled:
            if course.status != "must_not_offer":
                yield Problem(f"{course.id} was cancelled for good.", ("courses", index, "status"))
        elif seats and course.status == "must_not_offer":
            cause = f"students hold seats in {course.id}. Cancel the course, which refunds them."
            yield Problem(cause, ("courses", index, "status"))
        elif seats > course.most_seats:
            cause = f"students already hold {counted(seats, 'seat')} in {course.id}."
            yield Problem(cause, ("courses", index, "seats"))


def may_clash_anew(before: Setup, after: Setup) -> bool:
    times = [{course.id: course.meets for course in setup.courses} for setup in (before, after)]
    return times[0] != times[1] or before.antirequisites != after.antirequisites


def clashes_among_held(setup: Setup, winners: Iterable[Winner]) -> Iterator[Problem]:
    """`winners` are those of every binding round so far."""
    held: dict[str, list[str]] = defaultdict(list)
    for winner in winners:
        held[winner.student] += winner.courses
    pairs = Counter(pair for own in held.values() for pair in combinations(sorted(own), 2))
    eligibility = Eligibility(setup)
    for pair, students in pairs.items():
        if clash := eligibility.clash(*pair):
            cause = f"{clash} Seats in both are held by {counted(students, 'student')}."
            yield Problem(f"{cause} Keep them apart, or cancel one.", ("courses",))


def with_statuses(setup: Setup, statuses: Mapping[str, str]) -> Setup:
    courses = [
        course.model_copy(update={"status": statuses.get(course.id, course.status)})
        for course in setup.courses
    ]
    return setup.model_copy(update={"courses": courses})
