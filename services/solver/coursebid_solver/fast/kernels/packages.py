"""Finds a student's best packages: the sets of bids that rules 1 to 4 let them win together."""

from typing import NamedTuple

import numpy as np

from coursebid_solver.fast.arrays import Flags, Floats, Ints, Places
from coursebid_solver.fast.kernels.jit import kernel, part
from coursebid_solver.fast.kernels.sorting import sort_by_falling
from coursebid_solver.fast.market import Bids


class Packages(NamedTuple):
    first: Places
    start: Places
    bids: Places


class Request(NamedTuple):
    """Asks for each student's `most` best packages within `width` of their best, net of prices."""

    students: Ints
    prices: Floats
    allowed: Flags
    """By course."""
    width: float
    most: int
    steps: int
    stop: Flags


class Ceilings(NamedTuple):
    """By student, the most that a package is worth net of prices."""

    overall: Floats
    unlisted: Floats


class Ranking(NamedTuple):
    """One student's allowed bids by falling net points a course, and what the rest may add."""

    bids: Ints
    net: Floats
    rate: Floats
    rest: Floats
    rest_per_point: Floats


class Shelf(NamedTuple):
    """The packages kept so far, in the slots that `order` lists first."""

    order: Ints
    net: Floats
    size: Ints
    bids: Ints


class Path(NamedTuple):
    """The package being grown, by depth."""

    place: Ints
    net: Floats
    purse: Ints
    room: Ints


@kernel
def find_packages(
    bids: Bids, request: Request, ranking: Ranking, shelf: Shelf, path: Path,
    found: Packages, ceilings: Ceilings,
) -> int:  # fmt: skip
    """Returns how many of the students it served, which is fewer when `found` is full."""
    for served, student in enumerate(request.students):
        count = _rank(bids, request, student, ranking)
        kept, best, unlisted = _search(bids, request, student, count, ranking, shelf, path)
        ceilings.overall[served] = max(best, unlisted)
        ceilings.unlisted[served] = unlisted
        package = np.int64(found.first[served])
        end = np.int64(found.start[package])
        if package + kept >= len(found.start) or end + kept * bids.room[student] > len(found.bids):
            return served
        for slot in shelf.order[:kept]:
            for depth in range(shelf.size[slot]):
                found.bids[end] = shelf.bids[slot, depth]
                end += 1
            package += 1
            found.start[package] = end
        found.first[served + 1] = package
    return len(request.students)


@part
def _rank(bids: Bids, request: Request, student: int, ranking: Ranking) -> int:
    count = 0
    for bid in range(bids.first[student], bids.first[student + 1]):
        net, allowed = float(bids.points[bid]), True
        links = bids.links[bids.start[bid] : bids.start[bid + 1]]
        for link in links:
            net -= request.prices[link]
            allowed &= request.allowed[bids.link_course[link]]
        if allowed:
            ranking.net[bid], ranking.rate[bid] = net, net / len(links)
            ranking.bids[count] = bid
            count += 1
    sort_by_falling(ranking.bids[:count], ranking.rate)
    ranking.rest[count] = ranking.rest_per_point[count] = 0.0
    for place in range(count - 1, -1, -1):
        bid = ranking.bids[place]
        gain = max(0.0, ranking.net[bid])
        ranking.rest[place] = ranking.rest[place + 1] + gain
        per_point = gain / bids.points[bid] if bids.points[bid] else 1e200 * gain
        ranking.rest_per_point[place] = max(ranking.rest_per_point[place + 1], per_point)
    return count


@part
def _search(
    bids: Bids, request: Request, student: int, count: int,
    ranking: Ranking, shelf: Shelf, path: Path,
) -> tuple[int, float, float]:  # fmt: skip
    """Returns the packages kept, the best net worth, and a ceiling on the packages not kept."""
    path.net[0], path.purse[0], path.room[0] = 0.0, bids.purse[student], bids.room[student]
    shelf.net[shelf.order[0]], shelf.size[shelf.order[0]] = 0.0, 0
    kept, best, floor, unlisted = 1, 0.0, -request.width, -np.inf
    depth = place = 0
    steps = 0 if request.stop[0] else request.steps
    while depth >= 0:
        reach = _reach(ranking, path, depth, place) if place < count else -np.inf
        if reach <= floor or steps <= 0:
            unlisted = max(unlisted, reach)
            depth -= 1
            place = path.place[max(depth, 0)] + 1
            continue
        steps -= 1
        bid = ranking.bids[place]
        if _joins(bids, ranking, path, depth, bid):
            path.place[depth] = place
            depth += 1
            path.net[depth] = net = path.net[depth - 1] + ranking.net[bid]
            path.purse[depth] = path.purse[depth - 1] - bids.points[bid]
            path.room[depth] = path.room[depth - 1] - (bids.start[bid + 1] - bids.start[bid])
            best = max(best, net)
            if net > floor:
                _shelve(ranking, shelf, path, depth, shelf.order[kept])
                kept += 1
            else:
                unlisted = max(unlisted, net)
            if kept == 2 * request.most:
                kept, dropped = _thin(shelf, kept, request.most, -np.inf)
                unlisted, floor = max(unlisted, dropped), max(floor, dropped)
            floor = max(floor, best - request.width)
        place += 1
    kept, dropped = _thin(shelf, kept, request.most, best - request.width)
    return kept, best, max(unlisted, dropped)


@part
def _reach(ranking: Ranking, path: Path, depth: int, place: int) -> float:
    """No package that adds bids from `place` on to the path is worth more."""
    if path.room[depth] == 0:
        return -np.inf
    rate = ranking.rate[ranking.bids[place]]
    if rate <= 0:
        return float(path.net[depth] + rate)
    by_purse = ranking.rest_per_point[place]
    by_purse = by_purse * path.purse[depth] if by_purse < 1e100 else np.inf
    return float(path.net[depth] + min(rate * path.room[depth], ranking.rest[place], by_purse))


@part
def _joins(bids: Bids, ranking: Ranking, path: Path, depth: int, bid: int) -> bool:
    size = bids.start[bid + 1] - bids.start[bid]
    if bids.points[bid] > path.purse[depth] or size > path.room[depth]:
        return False
    for place in path.place[:depth]:
        other = ranking.bids[place]
        if bids.group[bid] and bids.group[bid] == bids.group[other]:
            return False
        for link in bids.links[bids.start[bid] : bids.start[bid + 1]]:
            course = bids.link_course[link]
            for held in bids.links[bids.start[other] : bids.start[other + 1]]:
                taken = np.int64(bids.link_course[held])
                if link == held or bids.clashes[course, taken >> 3] >> (taken & 7) & 1:
                    return False
    return True


@part
def _shelve(ranking: Ranking, shelf: Shelf, path: Path, depth: int, slot: int) -> None:
    shelf.net[slot], shelf.size[slot] = path.net[depth], depth
    for level in range(depth):
        shelf.bids[slot, level] = ranking.bids[path.place[level]]


@part
def _thin(shelf: Shelf, kept: int, most: int, floor: float) -> tuple[int, float]:
    """Keeps the best `most` that reach the floor. Returns their count and the best one dropped."""
    sort_by_falling(shelf.order[:kept], shelf.net)
    left = min(kept, most)
    while left > 1 and shelf.net[shelf.order[left - 1]] < floor:
        left -= 1
    return left, shelf.net[shelf.order[left]] if left < kept else -np.inf
