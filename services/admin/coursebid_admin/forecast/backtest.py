"""Forecasts each earlier auction from those before it, beside "same as last year"."""

from collections.abc import Sequence
from statistics import fmean

from coursebid_admin.forecast.demand import forecast_demand
from coursebid_admin.forecast.records import Backtest, PastAuction
from coursebid_shared.phrases import counted


def backtest(past: Sequence[PastAuction]) -> Backtest | None:
    """None until some course has been open to bids in two auctions running."""
    past = [then for then in past if then.shows_demand]
    errors, plain_errors, inside, tested = [], [], [], set()
    for at in range(1, len(past)):
        now, before = past[at], past[at - 1]
        for name, guess in forecast_demand(
            now.courses, now.students, now.interest, past[:at]
        ).items():
            actual = now.courses[name].demand
            last = before.courses[name].demand if name in before.courses else None
            if actual is not None and last is not None:
                tested.add(at)
                errors.append(abs(guess.expected - actual))
                plain_errors.append(abs(last - actual))
                inside.append(guess.low <= actual <= guess.high)
    if not errors:
        return None
    error, plain = round(fmean(errors), 2), round(fmean(plain_errors), 2)
    verdict = "as well as" if error == plain else "better than" if error < plain else "worse than"
    return Backtest(
        auctions=len(tested),
        forecasts=len(errors),
        error=error,
        same_as_last_year_error=plain,
        within_interval=round(fmean(inside), 3),
        sentence=(
            f"Tried on {counted(len(tested), 'earlier auction')}, the forecast did {verdict} "
            f'"same as last year": it was off by {error:g} students a course, against {plain:g}.'
        ),
    )
