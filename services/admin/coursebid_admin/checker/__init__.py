"""Checks a result against the rules. It shares no logic with the solver, to catch its mistakes."""

from collections import Counter
from collections.abc import Iterable
from itertools import chain

from coursebid_admin.checker import claims
from coursebid_admin.checker.offering import Offering
from coursebid_admin.checker.seating import Seating
from coursebid_admin.checker.students import StudentRules
from coursebid_admin.checker.vacancies import vacancies
from coursebid_admin.checker.wording import Breach
from coursebid_shared.model import Auction, Result, Violation

__all__ = ["check"]

MOST_PER_RULE = 25


def check(auction: Auction, result: Result) -> list[Violation]:
    """Every broken rule, in order. Past MOST_PER_RULE breaches of one, the rest are counted."""
    seating = Seating(auction, result)
    rules = StudentRules(auction)
    offering = Offering(auction, seating, result.offered)
    return _summary(
        chain(
            claims.about_winners(seating, result),
            claims.about_totals(result),
            claims.about_ineligible(seating, rules, result),
            claims.about_offering(offering, result),
            *(rules.breaches(student, bids) for student, bids in seating.winning_students()),
            offering.breaches(),
            vacancies(seating, rules, offering),
        )
    )


def _summary(breaches: Iterable[Breach]) -> list[Violation]:
    counts: Counter[int] = Counter()
    shown = []
    for rule, message in breaches:
        counts[rule] += 1
        if counts[rule] <= MOST_PER_RULE:
            shown.append(Violation(rule=rule, message=message))
    for rule, count in counts.items():
        if count > MOST_PER_RULE:
            more = f"... and {count - MOST_PER_RULE:,} more of this kind."
            shown.append(Violation(rule=rule, message=more))
    return sorted(shown, key=lambda violation: violation.rule)
