"""What universities do instead of an auction, under the same seats, quorums and limits.

Each rival ranks the courses. The offering is filled from the top while the limits allow. A course
that misses its quorum is cancelled, the next ones take its place, and students choose again.
"""

import random
from collections import Counter
from collections.abc import Iterable, Sequence

from coursebid.simulation.policy import Allocation, Participant
from coursebid.simulation.seating import Seating, draft, first_come_first_served
from coursebid.simulation.tastes import Tastes
from coursebid.simulation.voting import transferable_vote
from coursebid.simulation.world import World
from coursebid_shared.eligibility import Eligibility
from coursebid_shared.model import Result
from coursebid_shared.usage import LimitUse, limits_used


class _Rival:
    def __init__(self, world: World) -> None:
        self._setup = world.setup
        self._courses = {course.id: course for course in world.setup.courses}
        self._certain = [c.id for c in world.setup.courses if c.status == "must_offer"]
        negotiable = [c.id for c in world.setup.courses if c.status == "negotiable"]
        self._shares = {name: self._share_of_limits(name) for name in negotiable}

    def _uses(self, offered: list[str]) -> list[LimitUse]:
        result = Result(status="feasible", points=0, bound=0, offered=offered, winners=[])
        return limits_used(self._setup, result)

    def _share_of_limits(self, course: str) -> float:
        """The largest part that it takes of what the must-offer courses leave of any limit."""
        pairs = zip(self._uses(self._certain), self._uses([course]), strict=True)
        return max((own.used / max(u.limit - u.used, 1e-9) for u, own in pairs), default=0)

    def _fill(self, ranking: Iterable[str]) -> list[str]:
        offered = list(self._certain)
        for name in ranking:
            trial = [*offered, name]
            apart = all(len({*names} & {*trial}) < 2 for names in self._setup.limits.not_together)
            if apart and all(use.used <= use.limit for use in self._uses(trial)):
                offered = trial
        return offered

    def _by_requests(self, students: Sequence[Tastes]) -> list[str]:
        """By requests, or by requests for their cost where that seats more of the requests."""
        requests = Counter(c for tastes in students for c in tastes.courses(tastes.favourites()))
        mentions = Counter(course for tastes in students for course in tastes.ranking())
        plain = sorted(self._shares, key=lambda name: (-requests[name], -mentions[name]))

        def seated(name: str) -> int:
            return min(requests[name], self._courses[name].seats)

        thrifty = sorted(plain, key=lambda name: -seated(name) / max(self._shares[name], 1e-9))
        return max(plain, thrifty, key=lambda ranking: sum(map(seated, self._fill(ranking))))

    def _enrol(self, ranking: list[str], queue: Sequence[Tastes], seating: Seating) -> Allocation:
        while True:
            offered = self._fill(ranking)
            seated = seating(queue, {name: self._courses[name].seats for name in offered})
            courses = {t.student.id: t.courses(n) for t, n in zip(queue, seated, strict=True)}
            enrolled = Counter(course for taken in courses.values() for course in taken)
            quorate = {
                name: enrolled[name] / max(self._courses[name].min_enrolment, 1)
                for name in offered[len(self._certain) :]
            }
            if all(share >= 1 for share in quorate.values()):
                return Allocation(offered, courses)
            weakest = min(reversed(quorate), key=quorate.__getitem__)
            ranking = [name for name in ranking if name != weakest]


def _queue(participants: Sequence[Participant], seed: int) -> list[Tastes]:
    return random.Random(seed).sample([p.tastes for p in participants], len(participants))


class LastYear(_Rival):
    """Last year's offering, first come, first served. A freed place goes to the most requested."""

    def __init__(self, world: World) -> None:
        super().__init__(world)
        eligibility = Eligibility(world.setup)
        self._ran = self._fill(self._by_requests([Tastes(s, eligibility) for s in world.earlier]))

    def allocate(self, participants: Sequence[Participant], seed: int) -> Allocation:
        queue = _queue(participants, seed)
        ranking = sorted(self._by_requests(queue), key=lambda name: name not in self._ran)
        allocation = self._enrol(ranking, queue, first_come_first_served)
        self._ran = allocation.offered
        return allocation


class MostRequested(_Rival):
    """The courses that most students ask for, with seats drafted in an order drawn by lot."""

    def allocate(self, participants: Sequence[Participant], seed: int) -> Allocation:
        queue = _queue(participants, seed)
        return self._enrol(self._by_requests(queue), queue, draft)


class TransferableVote(_Rival):
    """Students rank courses and elect the offering. Seats are drafted as above."""

    def allocate(self, participants: Sequence[Participant], seed: int) -> Allocation:
        queue = _queue(participants, seed)
        shares = {name: self._shares[name] for name in self._by_requests(queue)}
        ranking = transferable_vote([tastes.ranking() for tastes in queue], shares)
        return self._enrol(ranking, queue, draft)
