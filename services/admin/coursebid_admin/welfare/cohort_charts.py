"""One auction's welfare by cohort."""

from collections.abc import Sequence

from coursebid_admin.welfare.drawing import Chart
from coursebid_admin.welfare.records import CohortMeasures
from coursebid_admin.welfare.wording import cohort_name
from coursebid_admin.welfare.yardsticks import Group, Yardstick, yardsticks
from coursebid_shared.choices import SMALLEST_GROUP


def cohort_charts(cohorts: Sequence[CohortMeasures]) -> list[Chart]:
    if len(cohorts) < 2:
        sentence = (
            f"Comparing cohorts takes two of at least {SMALLEST_GROUP} bidders each. "
            "This roster does not name two."
        )
        return [Chart("cohorts", "By cohort", sentence)]
    groups = [as_group(cohort_name(cohort.cohort), cohort) for cohort in cohorts]
    return [chart for by in yardsticks(groups) if (chart := _spread(by, groups))]


def as_group(label: str, cohort: CohortMeasures) -> Group:
    return Group(label, cohort.measures, cohort.share_of_seats, cohort.cost_per_enrolment)


def _spread(by: Yardstick, groups: Sequence[Group]) -> Chart | None:
    if len(bars := by.bars(groups)) < 2:
        return None
    low, high = min(bars, key=lambda bar: bar.value), max(bars, key=lambda bar: bar.value)
    sentence = (
        f"It is {low.text} in every cohort."
        if low.text == high.text
        else f"It runs from {low.text} ({low.label}) to {high.text} ({high.label})."
    )
    if by.key == "seats":
        sentence = f"This is each cohort's share of all the seats that run. {sentence}"
    return Chart(f"cohorts:{by.key}", f"{by.title}, by cohort", sentence, bars, by.full)
