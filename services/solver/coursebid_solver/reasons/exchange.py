"""Seats a losing bid by a short chain of swaps, leaving the rest of the result as it is."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

from coursebid_solver.reasons.prices import Witness
from coursebid_solver.reasons.seating import Entry, Seating, within_allowance
from coursebid_solver.reasons.swaps import Swap, Swaps

MOST_MOVES = 8
"""After so many students have moved, the next ones lose their seat outright, which ends a chain."""
NOBODY = ""


@dataclass(slots=True)
class Trial:
    """A change to the result. A student moves at most once, so each swap keeps their rules."""

    moved: set[str]
    changes: dict[str, int]
    worth: int = 0

    def apply(self, swap: Swap) -> None:
        self.moved.add(swap.student)
        self.worth += swap.worth
        changes = self.changes
        for name in swap.frees:
            changes[name] = changes.get(name, 0) - 1
        for name in swap.takes:
            changes[name] = changes.get(name, 0) + 1

    def copy(self) -> "Trial":
        return Trial(set(self.moved), dict(self.changes), self.worth)


class Chain(NamedTuple):
    """What the others gain by making way, if they can, and whom the search tried to move."""

    worth: int | None
    asked: tuple[str, ...]


class Exchange:
    def __init__(self, seating: Seating) -> None:
        self._seating = seating
        self._swaps = Swaps(seating)
        self._room = {name: course.seats for name, course in seating.courses.items()} | seating.room
        self._can_open = {c for c in seating.courses if seating.level_with(c, 1) is not None}
        self._can_open.update(seating.room)
        self._above_quorum = {
            name: seating.enrolled[name] - course.min_enrolment
            for name, course in seating.courses.items()
        }
        self._chains: dict[tuple[tuple[str, int], ...], Chain] = {}
        self._asked: list[str] = []
        self._fallbacks: dict[str, list[Entry]] = defaultdict(list)
        for entry in sorted(seating.losers, key=attrgetter("points"), reverse=True):
            if all(name in seating.room for name in entry.courses):
                self._fallbacks[entry.student.id].append(entry)

    def witness(self, entry: Entry, price: int) -> Witness | None:
        if not self._can_open.issuperset(entry.courses):
            return None
        kept = self._kept_beside(entry, price)
        given_up = [rival for rival in entry.rivals if rival not in kept]
        freed = [name for rival in given_up for name in rival.courses]
        start = Trial(set(), {})
        start.apply(Swap(entry.student.id, -sum(e.points for e in given_up), freed, entry.courses))
        if given_up:
            self._add_fallbacks(start, entry, price, kept)

        # Students who want the same change of seats share a chain, unless they are part of it.
        wanted = tuple(start.changes.items())
        if (chain := self._chains.get(wanted)) is None:
            chain = self._chains[wanted] = self._chain(NOBODY, start.changes)
        if entry.student.id in chain.asked:
            chain = self._chain(entry.student.id, start.changes)
        if chain.worth is None:
            return None
        total = self._seating.result.points + start.worth + chain.worth
        return Witness(total, sum(rival.points for rival in kept))

    def _chain(self, student: str, changes: dict[str, int]) -> Chain:
        self._asked = []
        for options in (self._swaps.freeing, self._swaps.evicting):
            trial = Trial({student}, dict(changes))
            if self._make_room(trial, options) and (best := self._best_refill(trial)):
                return Chain(best.worth, tuple(self._asked))
        return Chain(None, tuple(self._asked))

    def _kept_beside(self, entry: Entry, price: int) -> list[Entry]:
        """The student's winning bids that can stay. The cheapest that makes way goes first."""
        kept = [e for e in entry.rivals if not self._seating.exclude_each_other(entry, e)]
        kept.sort(key=attrgetter("points"))
        while not within_allowance(entry, price, kept):
            without_one = ([e for e in kept if e is not gone] for gone in kept)
            kept = next((k for k in without_one if within_allowance(entry, price, k)), kept[1:])
        return kept

    def _add_fallbacks(self, trial: Trial, entry: Entry, price: int, kept: list[Entry]) -> None:
        """The student's other losing bids may take the place of those given up."""
        seating, swaps = self._seating, self._swaps
        for other in self._fallbacks[entry.student.id]:
            seats = sum(
                (swaps.gain if trial.changes.get(name, 0) < 0 else swaps.cost).get(name, 0)
                for name in other.courses
            )
            if (
                other.points > seats
                and within_allowance(entry, price, [*kept, other])
                and not any(seating.exclude_each_other(other, e) for e in [entry, *kept])
            ):
                kept.append(other)
                trial.apply(Swap(entry.student.id, other.points, [], other.courses))

    def _make_room(self, trial: Trial, options: Mapping[str, list[Swap]]) -> bool:
        room = self._room
        while True:
            for over, change in trial.changes.items():
                if change > room[over]:
                    break
            else:
                return True
            chained = options.get(over, ()) if len(trial.moved) < MOST_MOVES else ()
            swap = self._usable(trial, chained) or self._usable(trial, self._swaps.evicting[over])
            if swap is None:
                return False
            trial.apply(swap)

    def _best_refill(self, trial: Trial) -> Trial | None:
        """Gives freed seats to others for as long as that pays. None if no step is valid."""
        best = trial if self._seating.allows(trial.changes) else None
        tried: set[str] = set()
        while free := next((c for c, n in trial.changes.items() if n < 0 and c not in tried), None):
            tried.add(free)
            swap = self._usable(trial, self._swaps.filling.get(free, ()))
            if swap is None or len(trial.moved) >= 2 * MOST_MOVES:
                continue
            step = trial.copy()
            step.apply(swap)
            if self._make_room(step, self._swaps.freeing):
                trial = step
                if (not best or step.worth > best.worth) and self._seating.allows(step.changes):
                    best = step
        return best

    def _usable(self, trial: Trial, swaps: Iterable[Swap]) -> Swap | None:
        for swap in swaps:
            if swap.student not in trial.moved and self._keeps_quorums(trial, swap):
                self._asked.append(swap.student)
                return swap
        return None

    def _keeps_quorums(self, trial: Trial, swap: Swap) -> bool:
        for name in swap.frees:
            change = trial.changes.get(name, 0) - 1
            if -change > self._above_quorum[name]:
                seating = self._seating
                if seating.level_with(name, seating.enrolled[name] + change) is None:
                    return False
        return True
