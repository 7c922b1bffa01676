"""What coursebid must reach on each auction, judged against the peers of the same run."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from benchmarks.solver.runs import Run


class Target(NamedTuple):
    generated: str
    """Stands in where the sample auction is absent."""
    proof_in: float | None = None
    """As a share of the fastest peer's time."""
    lead_in_a_tenth: bool = False
    gap: float | None = None
    megabytes: int | None = None
    time_factor: int = 1
    """Above 1, coursebid runs alone, for that many times the peers' limit."""


TARGETS = {
    "ariel-5783": Target("standard:26:23", proof_in=1),
    "umass-2024": Target("loose:700:65", proof_in=1),
    "classic-10x2000": Target("classic:2000:10", proof_in=1),
    "classic-45x450": Target("classic:450:45", proof_in=1),
    "department": Target("standard:250:24", proof_in=0.1),
    "programme": Target("standard:600:40", proof_in=1, lead_in_a_tenth=True),
    "school-all-open": Target("all-open:2000:80", proof_in=1),
    "school": Target("standard:2000:80", lead_in_a_tenth=True, gap=0.02),
    "university": Target("standard:10000:300", lead_in_a_tenth=True, gap=0.03),
    "online": Target("standard:100000:500", gap=0.05, megabytes=4096, time_factor=5),
}


def verdicts(target: Target, ours: Run, brief: Run, peers: list[Run]) -> Iterator[tuple[bool, str]]:
    """Whether each aim is met, and the aim."""
    if peers:
        points = max(run.points or 0 for run in peers)
        bound = min(math.inf if run.bound is None else run.bound for run in peers)
        yield points <= ours.bound and ours.points <= bound, "no bound is below another's points"
        if target.proof_in:
            share = ours.seconds / min(run.seconds for run in peers)
            yield (
                not ours.gap and share <= target.proof_in,
                f"proof in {target.proof_in:g} of the fastest peer's time (took {share:.3f})",
            )
        if target.lead_in_a_tenth:
            yield (
                brief.points >= points and brief.bound <= bound,
                "the peers' best points and best bound in a tenth of their time",
            )
    if target.gap:
        yield ours.gap < target.gap, f"a gap under {target.gap:.0%}"
    if target.megabytes:
        yield ours.megabytes <= target.megabytes, f"at most {target.megabytes:,} MB"
