"""The offering that committed results add up to. No I/O."""

from collections.abc import Collection, Sequence

from coursebid_shared.model import Offering, Result


def offering_of(
    results: Sequence[Result], number: int, final: bool, cancelled: Collection[str]
) -> Offering:
    """`results` holds the last result, after those of earlier rounds where these are binding.

    A cancelled course leaves the offering and every bundle; the rest of a bundle stays.
    """
    last = results[-1]
    winners = [
        winner.model_copy(update={"courses": courses})
        for result in results
        for winner in result.winners
        if (courses := [course for course in winner.courses if course not in cancelled])
    ]
    points = sum(winner.points for winner in winners)
    return Offering(
        status=last.status,
        points=points,
        bound=points + last.bound - last.points,
        offered=[course for course in last.offered if course not in cancelled],
        winners=winners,
        ineligible=last.ineligible,
        extra_sections={c: n for c, n in last.extra_sections.items() if c not in cancelled},
        final=final,
        round=number,
        cancelled_courses=sorted(cancelled),
    )
