"""Lists the students' packages."""

from typing import NamedTuple

import numpy as np

from coursebid_solver.fast.arrays import Ints, Places, owners, spans, starts, totals
from coursebid_solver.fast.kernels.packages import (
    Ceilings,
    Packages,
    Path,
    Ranking,
    Request,
    Shelf,
    find_packages,
)
from coursebid_solver.fast.market import Bids


class Listing(NamedTuple):
    """Packages by their links."""

    student: Ints
    points: Ints
    start: Places
    links: Places


def search_packages(bids: Bids, request: Request) -> tuple[Packages, Ceilings]:
    count, students = len(bids.points) + 1, len(request.students)
    depth = int(bids.room.max(initial=0)) + 1
    slots = 2 * request.most + 1
    ranking = Ranking(_ints(count), *(np.empty(count) for _ in range(4)))
    path = Path(_ints(depth), np.empty(depth), _ints(depth), _ints(depth))
    ceilings = Ceilings(np.empty(students), np.empty(students))
    room = students * min(request.most, 32) + slots
    while True:
        shelf = Shelf(np.arange(slots), np.empty(slots), _ints(slots), _ints(slots, depth))
        sizes = students + 1, room, room * min(depth, 4) + slots * depth
        found = Packages(*(np.zeros(size, np.uint32) for size in sizes))
        if find_packages(bids, request, ranking, shelf, path, found, ceilings) == students:
            start = found.start[: found.first[-1] + 1]
            return Packages(found.first, start, found.bids[: start[-1]]), ceilings
        room *= 4


def describe(bids: Bids, students: Ints, packages: Packages) -> Listing:
    package = owners(packages.start)
    points = totals(package, bids.points[packages.bids], len(packages.start) - 1)
    entries, place = spans(bids.start, packages.bids)
    return Listing(
        student=students[owners(packages.first)],
        points=points.astype(np.int64),
        start=starts(np.bincount(package[place], minlength=len(points))),
        links=bids.links[entries],
    )


def select(listing: Listing, packages: Ints) -> Listing:
    entries, _ = spans(listing.start, packages)
    start = starts(np.diff(listing.start)[packages])
    return Listing(
        listing.student[packages], listing.points[packages], start, listing.links[entries]
    )


def join(one: Listing, other: Listing) -> Listing:
    other = other._replace(start=other.start[1:] + one.start[-1])
    return Listing._make(np.concatenate([a, b]) for a, b in zip(one, other, strict=True))


def distinct(bids: Bids, listing: Listing) -> Ints:
    """In order of students, the best package for each set of courses that a student can win."""
    place = listing.links - np.repeat(bids.first_link[listing.student], np.diff(listing.start))
    bits = np.zeros(len(place) + 1, np.uint64)
    np.cumsum(np.uint64(1) << (place % 64).astype(np.uint64), out=bits[1:])
    courses = np.diff(bits[listing.start])
    order = np.lexsort((-listing.points, courses, listing.student))
    student, courses = listing.student[order], courses[order]
    new = np.ones(len(order), bool)
    new[1:] = (student[1:] != student[:-1]) | (courses[1:] != courses[:-1])
    # Beyond 64 links the bits are ambiguous, and only the empty package is told by them.
    new |= (np.diff(bids.first_link)[student] > 64) & (np.diff(listing.start)[order] > 0)
    return order[new]


def _ints(*shape: int) -> Ints:
    return np.zeros(shape, np.int64)
