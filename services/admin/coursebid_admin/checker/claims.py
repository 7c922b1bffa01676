"""Rule 0: what a result says of the auction and of itself is true."""

from collections import Counter
from collections.abc import Iterator

from coursebid_admin.checker.offering import Offering
from coursebid_admin.checker.seating import Seating
from coursebid_admin.checker.students import StudentRules
from coursebid_admin.checker.wording import Breach
from coursebid_shared.model import Ineligible, Result, Winner
from coursebid_shared.phrases import counted


def about_winners(seating: Seating, result: Result) -> Iterator[Breach]:
    for winner in result.winners:
        bid = seating.bid(winner.student, winner.bid)
        if bid is None:
            yield 0, f"{_named(winner)} wins, but {_absence(seating, winner)}."
            continue
        if winner.courses != bid.courses and sorted(winner.courses) != sorted(bid.courses):
            real, stated = " + ".join(bid.courses), " + ".join(winner.courses) or "no course"
            yield 0, f"{_named(winner)} is on {real}, and the result says {stated}."
        if winner.points != bid.points:
            real = counted(bid.points, "point")
            yield 0, f"{_named(winner)} is for {real}, and the result says {winner.points:,}."


def about_totals(result: Result) -> Iterator[Breach]:
    total = sum(winner.points for winner in result.winners)
    points, bound = result.points, result.bound
    if points != total:
        yield 0, f"The winners' points add up to {total:,}, and the result says {points:,}."
    if bound < points:
        yield 0, f"The bound of {bound:,} is below the result's own {counted(points, 'point')}."
    elif (result.status == "optimal") != (points == bound):
        figures = f"{counted(points, 'point')} and a bound of {bound:,}"
        yield 0, f'The status "{result.status}" does not go with {figures}.'


def about_ineligible(seating: Seating, rules: StudentRules, result: Result) -> Iterator[Breach]:
    for entry in result.ineligible:
        bid = seating.bid(entry.student, entry.bid)
        if bid is None:
            yield 0, f"{_named(entry)} is listed as ineligible, but {_absence(seating, entry)}."
        elif not any(rules.breaches(seating.students[entry.student], [bid])):
            yield 0, f"{_named(entry)} is listed as ineligible, but keeps rules 1 to 5."


def about_offering(offering: Offering, result: Result) -> Iterator[Breach]:
    offered = Counter(result.offered)
    for name, times in offered.items():
        if name not in offering.courses:
            yield 0, f'"{name}" is listed as offered, but there is no such course.'
        elif times > 1:
            yield 0, f"{name} is listed as offered {times} times."

    needed = _needed(offering)
    for name, course in offering.running.items():
        students = offering.enrolled[name]
        if name not in offered:
            why = f"has {counted(students, 'student')}" if students else "is must-offer"
            yield 0, f"{name} {why}, but is not listed as offered."
        elif course.status == "must_not_offer":
            if not students:
                yield 0, f"{name} is listed as offered, but must not be offered."
        elif name not in needed:
            yield 0, f"{name} is listed as offered, but has no students and no rule needs it."

    for name in {**offering.sections, **result.extra_sections}:
        real, stated = offering.sections.get(name, 0), result.extra_sections.get(name, 0)
        if real != stated:
            enrolled = counted(offering.enrolled[name], "student")
            sections = counted(real, "extra section")
            yield 0, f"With {enrolled} {name} opens {sections}, and the result says {stated:,}."


def _needed(offering: Offering) -> set[str]:
    """The running courses that cannot be taken out, each along with those tied to it."""
    needed: set[str] = set()
    seen: set[str] = set()
    for start in offering.running:
        if start not in seen:
            tied = _tied_to(offering, start)
            seen |= tied
            if _is_needed(offering, tied & offering.running.keys()):
                needed |= tied
    return needed


def _tied_to(offering: Offering, start: str) -> set[str]:
    found, waiting = {start}, [start]
    while waiting:
        for names in offering.tied.get(waiting.pop(), ()):
            waiting += set(names) - found
            found.update(names)
    return found


def _is_needed(offering: Offering, names: set[str]) -> bool:
    if any(name in offering.forced or offering.enrolled[name] for name in names):
        return True
    areas = offering.limits.areas
    lost = Counter(offering.courses[name].area for name in names)
    return any(
        area in areas and offering.in_area[area] - count < areas[area].at_least
        for area, count in lost.items()
    )


def _named(entry: Winner | Ineligible) -> str:
    return f'Bid {entry.bid} of student "{entry.student}"'


def _absence(seating: Seating, entry: Winner | Ineligible) -> str:
    if student := seating.students.get(entry.student):
        return f"the student has {counted(len(student.bids), 'bid')}, counted from 0"
    return "there is no such student"
