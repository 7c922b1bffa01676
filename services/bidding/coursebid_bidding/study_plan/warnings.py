"""What a student should know about a submission before it is sent."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import chain, combinations, islice

from coursebid_bidding.study_plan.prospects import Prospects
from coursebid_bidding.study_plan.records import Caution, StudyPlan
from coursebid_shared.eligibility import Eligibility
from coursebid_shared.model import Bid, Setup, Student
from coursebid_shared.phrases import counted, listed

MOST_PAIRS = 50

Bids = Mapping[int, Bid]


def warnings_about(
    bids: Bids,
    setup: Setup,
    eligibility: Eligibility,
    student: Student,
    plan: StudyPlan,
    held: Mapping[str, int],
) -> list[Caution]:
    """`bids` are the eligible ones, by their place. `held` counts everyone's seats, by course."""
    return list(
        chain(
            _cannot_run(bids, Prospects(setup, held)),
            islice(_pairs(bids, setup, eligibility), MOST_PAIRS),
            _beyond_allowance(bids, student),
            _lone_groups(bids),
            _against_plan(bids, eligibility, student, plan),
        )
    )


def _named(bid: Bid) -> str:
    return " + ".join(bid.courses)


def _cannot_run(bids: Bids, prospects: Prospects) -> Iterator[Caution]:
    for number, bid in bids.items():
        if cause := next(prospects.obstacles(bid.courses), None):
            message = f"Your bid on {_named(bid)} cannot win: {cause}."
            yield Caution(kind="cannot_run", message=message, bids=[number])


def _pairs(bids: Bids, setup: Setup, eligibility: Eligibility) -> Iterator[Caution]:
    """Two bids that cannot both win, although the student has not made them either/or."""
    clash = cache(eligibility.clash)
    apart = [set(names) for names in setup.limits.not_together]
    lists = {
        n: {i for i, names in enumerate(apart) if names & {*b.courses}} for n, b in bids.items()
    }
    for (first, one), (second, other) in combinations(bids.items(), 2):
        if one.group is not None and one.group == other.group:
            continue
        only = f"Only one of your bids on {_named(one)} and on {_named(other)} can win"
        pair = [first, second]
        if shared := [name for name in one.courses if name in other.courses]:
            message = f"{only}: both hold {listed(shared)}."
            yield Caution(kind="same_course", message=message, bids=pair)
        elif why := next(
            filter(None, (clash(a, b) for a in one.courses for b in other.courses)), ""
        ):
            yield Caution(kind="clash", message=f"{only}: {why}", bids=pair)
        elif common := lists[first] & lists[second]:
            both = sorted(apart[min(common)].intersection(one.courses + other.courses))
            message = f"{only}: {listed(both)} may not run together."
            yield Caution(kind="not_together", message=message, bids=pair)


def _beyond_allowance(bids: Bids, student: Student) -> Iterator[Caution]:
    if (points := _most(bids, lambda bid: bid.points)) > student.points:
        message = (
            f"Your bids cannot all win: they come to {points:,} points, counting the highest of "
            f"each either/or group, and you have {student.points:,}. You never pay more than that."
        )
        yield Caution(kind="points", message=message)
    room = student.max_courses - len(student.held)
    if (courses := _most(bids, lambda bid: len(bid.courses))) > room:
        message = (
            f"Your bids cannot all win: they come to {counted(courses, 'course')}, counting the "
            f"largest of each either/or group, and you may win {room:,}."
        )
        yield Caution(kind="max_courses", message=message)


def _most(bids: Bids, measure: Callable[[Bid], int]) -> int:
    largest: dict[str | int, int] = defaultdict(int)
    for number, bid in bids.items():
        key = number if bid.group is None else bid.group
        largest[key] = max(largest[key], measure(bid))
    return sum(largest.values())


def _lone_groups(bids: Bids) -> Iterator[Caution]:
    members = defaultdict(list)
    for number, bid in bids.items():
        members[bid.group].append(number)
    for group, numbers in members.items():
        if group is not None and len(numbers) == 1:
            message = f'The either/or group "{group}" holds one bid, so it excludes nothing.'
            yield Caution(kind="lone_group", message=message, bids=numbers)


def _against_plan(
    bids: Bids, eligibility: Eligibility, student: Student, plan: StudyPlan
) -> Iterator[Caution]:
    for name in plan.passed:
        if numbers := [number for number, bid in bids.items() if name in bid.courses]:
            message = f"Your plan says that you have passed {name} already."
            yield Caution(kind="claimed_passed", message=message, bids=numbers)
    settled = {name for bid in bids.values() for name in bid.courses}.union(plan.passed)
    missing = [
        name
        for name in plan.wanted
        if name in eligibility.courses
        and name not in settled
        and not eligibility.course_barrier(student, name)
    ]
    if missing:
        message = f"Your plan wants {listed(missing)}, on which you have no bid."
        yield Caution(kind="wanted_without_bid", message=message)
