"""Compares what students were told with what a round's sealed snapshot holds."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Attempt:
    """One submission, with its retries. A student waits for the end of each before the next.

    "unknown" means that some try got no clear answer, and no later one was acknowledged.
    """

    bids: list[dict]
    outcome: Literal["acknowledged", "refused", "unknown"]
    round: int | None = None


def discrepancies(attempts, snapshot, number, settled_in=None):
    """One sentence for each student whose sealed bids are not the ones that they were promised.

    `attempts` maps a student to theirs, in order. `settled_in` maps a student to the last binding
    round before this one in which they won, which took some of their bids away.
    """
    sealed = {student["id"]: student["bids"] for student in snapshot["students"]}
    found = []
    for student in sorted(sealed.keys() | attempts.keys()):
        own, bids = attempts.get(student, []), sealed.get(student, [])
        settled = (settled_in or {}).get(student, 0)
        if not any(_agrees(bids, each, settled) for each in _may_stand(own, number)):
            refused = any(each.outcome == "refused" and each.bids == bids for each in own)
            what = "a refused submission" if refused else "not the last acknowledged submission"
            found.append(f"Round {number} holds, for {student}, {what}.")
    return found


def _may_stand(attempts, number):
    """The last acknowledged submission that counts in the round, and unknown ones after it."""
    standing = [Attempt([], "acknowledged", 0)]
    for attempt in attempts:
        if attempt.outcome == "acknowledged":
            if attempt.round > number:
                break
            standing = [attempt]
        elif attempt.outcome == "unknown":
            standing.append(attempt)
    return standing


def _agrees(sealed, attempt, settled_in):
    if settled_in and (attempt.round or 0) <= settled_in:
        return all(bid in attempt.bids for bid in sealed)
    return sealed == attempt.bids
