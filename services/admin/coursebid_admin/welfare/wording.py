"""Figures as a report prints them."""

NO_FIGURE = "–"


def percent(share: float | None) -> str:
    """Never rounds a few to none, or most to all."""
    if share is None:
        return NO_FIGURE
    if 0 < share < 0.01:
        return "<1%"
    return ">99%" if 0.99 < share < 1 else f"{share:.0%}"


def amount(number: float | None) -> str:
    if number is None:
        return NO_FIGURE
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def cohort_name(cohort: str | None) -> str:
    return cohort or "All others"
