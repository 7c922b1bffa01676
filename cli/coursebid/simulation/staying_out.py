"""Tests the claim that bidding never leaves a student worse off than staying out.

The same years are lived again with one student out of their first auction and keeping the points.
"""

import random
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from coursebid.simulation.careers import Careers, ideal_worth, live
from coursebid.simulation.policy import Allocation, Participant, Policy
from coursebid.simulation.world import World
from coursebid_shared.eligibility import Eligibility

READINGS = {"no_seat": False, "leftover_seats": True}


class Trial(NamedTuple):
    """What bidding gained over staying out, in percent of the student's ideal programme."""

    reading: str
    that_year: float
    programme: float


class _WithAbsentee:
    def __init__(self, world: World, policy: Policy, absentee: str, leftovers: bool) -> None:
        self._world, self._policy, self._leftovers = world, policy, leftovers
        self._absentee: str | None = absentee

    def allocate(self, participants: Sequence[Participant], seed: int) -> Allocation:
        absentee, self._absentee = self._absentee, None
        others = [p for p in participants if p.tastes.student.id != absentee]
        allocation = self._policy.allocate(others, seed)
        enrolled = Counter(course for held in allocation.courses.values() for course in held)
        running = [
            course for course in self._world.setup.courses if course.id in allocation.offered
        ]
        free = {c.id for c in running if self._leftovers and enrolled[c.id] < c.seats}
        for tastes, _ in participants:
            if tastes.student.id == absentee:
                allocation.courses[absentee] = tastes.courses(tastes.favourites(free.__contains__))
        return allocation


def trials(
    bidding: Careers, policy: Callable[[], Policy], seed: int, students: int
) -> Iterator[Trial]:
    """`bidding` is how the years went, under `policy` and `seed`, with everyone in."""
    newcomers = [person for person in bidding.world.people if person.arrives == 0]
    eligibility = Eligibility(bidding.world.setup)
    for person in random.Random(seed).sample(newcomers, min(students, len(newcomers))):
        name, world = person.student.id, replace(bidding.world, years=person.leaves)
        scale = 100 / ideal_worth(person, eligibility)
        for reading, leftovers in READINGS.items():
            out = live(world, _WithAbsentee(world, policy(), name, leftovers), seed).gains[name]
            stayed_in = bidding.gains[name]
            yield Trial(
                reading, scale * (stayed_in[0] - out[0]), scale * (sum(stayed_in) - sum(out))
            )
