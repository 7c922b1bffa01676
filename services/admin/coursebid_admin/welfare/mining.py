"""What the bids say about courses: which are wanted together, and whose demand went unmet."""

from collections import Counter
from math import log

from coursebid_admin.welfare.records import CourseUse, WantedTogether
from coursebid_admin.welfare.settled import Fate, Settled
from coursebid_shared.choices import count_choices, courses_bid_on
from coursebid_shared.eligibility import Eligibility
from coursebid_shared.model import Course, Section

MOST_PAIRS = 20
FALSE_ALARM = 0.05


def course_uses(settled: Settled) -> list[CourseUse]:
    demand: Counter[str] = Counter()
    enrolled: Counter[str] = Counter()
    unmet: Counter[str] = Counter()
    for fate in settled.bidders:
        wanted = fate.courses.union(courses_bid_on(fate.student))
        demand.update(wanted)
        enrolled.update(fate.courses)
        if len(fate.courses) < fate.student.max_courses:
            unmet.update(_still_wanted(fate))

    offered = set(settled.result.offered)
    rows = []
    for course in settled.auction.courses:
        opened = settled.result.extra_sections.get(course.id, 0)
        sections: list[Course | Section] = [course, *course.extra_sections[:opened]]
        uses: dict[str, float] = {}
        for section in sections if course.id in offered else []:
            for resource, amount in section.uses.items():
                uses[resource] = uses.get(resource, 0) + float(amount)
        rows.append(
            CourseUse(
                course=course.id,
                title=course.title,
                runs=course.id in offered,
                demand=demand[course.id],
                seats=sum(section.seats for section in sections),
                enrolled=enrolled[course.id],
                unmet=unmet[course.id],
                uses=uses,
            )
        )
    return rows


def _still_wanted(fate: Fate) -> set[str]:
    """A student who won one bid of an either/or group did not want the others as well."""
    bids = fate.student.bids
    settled = {bids[number].group for number in fate.charges} - {None}
    return {c for bid in bids if bid.group not in settled for c in bid.courses} - fate.courses


def wanted_together(settled: Settled) -> list[WantedTogether]:
    """Pairs that students bid on more often than chance explains, strongest evidence first."""
    choices = count_choices(courses_bid_on(fate.student) for fate in settled.bidders)
    eligibility = Eligibility(settled.auction)
    possible_pairs = max(len(choices.courses) * (len(choices.courses) - 1) // 2, 1)
    found = []
    for pair in choices.pairs:
        first, second = (choices.courses[course] for course in pair.courses)
        expected = first * second / choices.students
        surprise = _surprise(pair.students, first, second, choices.students)
        if pair.students > expected and surprise > log(possible_pairs / FALSE_ALARM):
            found.append((surprise, pair, pair.students / expected))
    found.sort(key=lambda entry: -entry[0])
    return [
        WantedTogether(
            courses=pair.courses,
            students=pair.students,
            lift=round(lift, 2),
            clash=eligibility.clash(*pair.courses) is not None,
        )
        for _, pair, lift in found[:MOST_PAIRS]
    ]


def _surprise(both: int, first: int, second: int, students: int) -> float:
    """Half the G statistic of the 2 by 2 table. Chance reaches it about once in exp(surprise)."""
    cells = [
        (both, first * second),
        (first - both, first * (students - second)),
        (second - both, (students - first) * second),
        (students - first - second + both, (students - first) * (students - second)),
    ]
    return sum(seen * log(seen * students / margins) for seen, margins in cells if seen and margins)
