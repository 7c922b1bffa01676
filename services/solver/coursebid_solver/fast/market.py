"""A problem as arrays.

A *link* is a student together with a course that they bid on. A *row* is a linear limit on the
sections: every rule on the offering becomes one or more rows.
"""

from collections.abc import Iterator
from itertools import chain, pairwise
from math import gcd
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from coursebid_solver.catalogue import Catalogue
from coursebid_solver.fast.arrays import (
    OPEN,
    SHUT,
    UNDECIDED,
    Floats,
    Ints,
    Places,
    States,
    owners,
    places,
    starts,
)
from coursebid_solver.problem import Problem

Row = tuple[int, dict[int, int]]


class Bids(NamedTuple):
    first: Places
    """Each student's bids."""
    points: Ints
    """In multiples of `Market.unit`, as are the purses."""
    group: Ints
    """Numbered from 1 for each student; 0 for none."""
    start: Places
    links: Places
    first_link: Places
    link_course: Places
    purse: Ints
    room: Ints
    clashes: NDArray[np.uint8]
    """Course by course, a bit for each course."""


class Rules(NamedTuple):
    """Rows are scaled by powers of two, so that their sums stay exact."""

    quorum: Floats
    course: Places
    seats: Floats
    most: Floats
    row_start: Places
    row_sections: Places
    row_amounts: Floats
    section_start: Places
    section_rows: Places
    section_amounts: Floats


class Market(NamedTuple):
    bids: Bids
    rules: Rules
    states: States
    """What is settled before any search."""
    unit: int
    """The greatest common divisor of the bids' points."""
    scale: float
    """What a seat typically fetches, in units."""
    top_scale: float


def fits_in_floats(catalogue: Catalogue) -> bool:
    return all(sum(map(abs, uses.values())) < 2**52 for _, uses in _rows(catalogue))


def build_market(problem: Problem) -> Market:
    unit = gcd(*{bid.points for bid in problem.bids}) or 1
    bids = _bids(problem, unit)
    bidders = np.bincount(bids.link_course, minlength=len(problem.catalogue.ids))
    rules = _rules(problem.catalogue, bidders)
    rates = np.sort((bids.points / np.diff(bids.start))[bids.points > 0])
    scale, top_scale = (
        (float(rates[len(rates) // 2]), float(rates[-1])) if len(rates) else (1.0, 1.0)
    )
    return Market(bids, rules, _settled(problem.catalogue, bidders), unit, scale, top_scale)


def _bids(problem: Problem, unit: int) -> Bids:
    count, students = len(problem.catalogue.ids), len(problem.students)
    student = np.array([bid.student for bid in problem.bids], np.int64)
    start = starts(np.array([len(bid.courses) for bid in problem.bids], np.int64))
    courses = np.fromiter(chain.from_iterable(bid.courses for bid in problem.bids), np.int64)
    pairs, links = np.unique(student[owners(start)] * count + courses, return_inverse=True)
    link_counts = np.bincount(pairs // count, minlength=students)
    width = count // 8 + 1
    clashes = b"".join(marks.to_bytes(width, "little") for marks in problem.clashes)
    return Bids(
        first=starts(np.bincount(student, minlength=students)),
        points=np.array([bid.points for bid in problem.bids], np.int64) // unit,
        group=np.array([(bid.marks >> count).bit_length() for bid in problem.bids], np.int64),
        start=start,
        links=places(links),
        first_link=starts(link_counts),
        link_course=places(pairs % count),
        purse=np.array([one.points for one in problem.students], np.int64) // unit,
        room=np.clip(problem.room, 0, link_counts).astype(np.int64),
        clashes=np.frombuffer(clashes, np.uint8).reshape(count, width).copy(),
    )


def _rules(catalogue: Catalogue, bidders: Ints) -> Rules:
    course = np.zeros(len(catalogue.seats), np.uint32)
    seats = np.zeros(len(catalogue.seats))
    for number, sections in enumerate(catalogue.sections):
        unseated = int(bidders[number])
        for section in sections:
            course[section] = number
            seats[section] = min(unseated, catalogue.seats[section])
            unseated -= int(seats[section])

    rows = list(_rows(catalogue))
    scales = [2.0 ** (1 - max(map(abs, uses.values()), default=1).bit_length()) for _, uses in rows]
    row_start = starts(np.array([len(uses) for _, uses in rows], np.int64))
    row = owners(row_start)
    sections_used = places(section for _, uses in rows for section in uses)
    amounts = np.array([n for _, uses in rows for n in uses.values()], float) * np.take(scales, row)
    by_section = np.argsort(sections_used, kind="stable")
    return Rules(
        quorum=np.array(_quorums(catalogue), float),
        course=course,
        seats=seats,
        most=np.array([most for most, _ in rows], float) * scales,
        row_start=row_start,
        row_sections=sections_used,
        row_amounts=amounts,
        section_start=starts(np.bincount(sections_used, minlength=len(seats))),
        section_rows=places(row[by_section]),
        section_amounts=amounts[by_section],
    )


def _quorums(catalogue: Catalogue) -> list[int]:
    """A quorum of one binds nothing where an empty course can simply be dropped."""
    needed = _of_use_when_empty(catalogue)
    return [0 if n == 1 and c not in needed else n for c, n in enumerate(catalogue.quorum)]


def _of_use_when_empty(catalogue: Catalogue) -> set[int]:
    tied = {course for block in catalogue.blocks if len(block) > 1 for course in block}
    return tied.union(*(floor.courses for floor in catalogue.floors))


def _rows(catalogue: Catalogue) -> Iterator[Row]:
    for limit in catalogue.limits:
        uses = {section: min(n, limit.most + 1) for section, n in sorted(limit.uses.items())}
        if sum(uses.values()) > limit.most:
            divisor = gcd(*uses.values())
            yield limit.most // divisor, {section: n // divisor for section, n in uses.items()}
    for floor in catalogue.floors:
        yield -floor.least, dict.fromkeys(sorted(floor.courses), -1)
    for block in catalogue.blocks:
        for one, other in pairwise(block):
            yield 0, {one: 1, other: -1}
            yield 0, {one: -1, other: 1}
    for course, sections in enumerate(catalogue.sections):
        for earlier, later in pairwise(sections):
            yield 0, {earlier: -1, later: 1}
            if catalogue.quorum[course] > max(0, catalogue.opens_above[later]):
                yield 0, {course: 1, later: -1}


def _settled(catalogue: Catalogue, bidders: Ints) -> States:
    states = np.full(len(catalogue.seats), UNDECIDED, np.int8)
    needed = _of_use_when_empty(catalogue)
    for course, sections in enumerate(catalogue.sections):
        most = min(int(bidders[course]), catalogue.most_seats[course])
        if catalogue.required[course]:
            states[course] = OPEN
        elif (
            catalogue.barred[course]
            or most < catalogue.quorum[course]
            or (not most and course not in needed)
        ):
            states[course] = SHUT
        for section in sections[1:]:
            if catalogue.opens_above[section] < 0:
                states[section] = OPEN
            elif catalogue.opens_above[section] >= most:
                states[section] = SHUT
    return states
