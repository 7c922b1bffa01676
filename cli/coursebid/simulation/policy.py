"""What every way of choosing an offering takes and gives."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from coursebid.simulation.tastes import Tastes


class Participant(NamedTuple):
    """`years_left` includes this one."""

    tastes: Tastes
    years_left: int


@dataclass
class Allocation:
    """One year's outcome. `courses` and `paid` are by student."""

    offered: list[str]
    courses: dict[str, list[str]]
    paid: dict[str, int] = field(default_factory=dict)
    unproven_solves: int = 0


class Policy(Protocol):
    """Made anew for each run, since it may remember the year before."""

    def allocate(self, participants: Sequence[Participant], seed: int) -> Allocation: ...
