"""A seating as the arrays that the kernels take."""

from collections.abc import Iterable
from itertools import chain

import numpy as np

from coursebid_shared.model.fields import AMOUNT_DECIMALS
from coursebid_solver.fast.arrays import Ints
from coursebid_solver.reasons.caps import Cap, seats_at
from coursebid_solver.reasons.kernels.bids import NO_GROUP, Bids
from coursebid_solver.reasons.kernels.seats import Seats
from coursebid_solver.reasons.seating import Seating

UNIT = 10**AMOUNT_DECIMALS


def bids_of(seating: Seating) -> Bids:
    entries, students = [*seating.winners, *seating.losers], seating.auction.students
    student = _ints([0, *(entry.row for entry in entries)])
    points = _ints([0, *(entry.points for entry in entries)])
    groups: dict[str | None, int] = {None: NO_GROUP}
    winners = np.arange(1, 1 + len(seating.winners))
    losers = np.arange(1 + len(seating.winners), 1 + len(entries))
    width = (len(seating.courses) + 7) // 8
    clashes = b"".join(
        (marks | 1 << course).to_bytes(width, "little")
        for course, marks in enumerate(seating.clashes)
    )
    return Bids(
        student=student,
        points=points,
        group=_ints([NO_GROUP, *(groups.setdefault(e.group, len(groups)) for e in entries)]),
        start=starts([0, *(len(entry.courses) for entry in entries)]),
        course=_ints(chain.from_iterable([entry.columns for entry in entries])),
        won_start=starts(np.bincount(student[winners], minlength=len(students))),
        won=winners[np.lexsort((points[winners], student[winners]))],
        lost_start=starts(np.bincount(student[losers], minlength=len(students))),
        lost=losers[np.lexsort((-points[losers], student[losers]))],
        purse=_ints(one.points for one in students),
        room=_ints(one.max_courses - len(one.held) for one in students),
        clashes=np.frombuffer(clashes, np.uint8).reshape(len(seating.courses), width),
    )


def seats_of(seating: Seating) -> Seats:
    courses, caps = seating.courses, seating.caps
    sections = [draws for name in courses for draws in caps.draws[name]]
    numbers: dict[Cap, int] = {}
    drawn_from = [numbers.setdefault(cap, len(numbers)) for draws in sections for cap, _ in draws]
    ranges = [seating.range_of(name) for name in courses]
    return Seats(
        enrolled=_ints(seating.enrolled[name] for name in courses),
        level=_ints(seating.levels.get(name, 0) for name in courses),
        room=_ints(seating.room.get(name, course.seats) for name, course in courses.items()),
        fewest=_ints(each.fewest for each in ranges),
        most=_ints(each.most for each in ranges),
        may_close=np.array([each.may_close for each in ranges], np.bool_),
        section_start=starts([len(caps.draws[name]) for name in courses]),
        seats_up_to=_ints(
            seats_at(course, level + 1)
            for name, course in courses.items()
            for level in range(len(caps.draws[name]))
        ),
        draw_start=starts([len(draws) for draws in sections]),
        cap=_ints(drawn_from),
        amount=_ints(int(amount * UNIT) for draws in sections for _, amount in draws),
        left=_ints(int(caps.left(cap) * UNIT) for cap in numbers),
    )


def starts(sizes: list[int] | Ints) -> Ints:
    """Item i of a ragged list lies from `starts[i]` up to `starts[i + 1]`."""
    return np.concatenate(([0], np.cumsum(sizes, dtype=np.int64)))


def _ints(values: Iterable[int]) -> Ints:
    return np.fromiter(values, np.int64)
