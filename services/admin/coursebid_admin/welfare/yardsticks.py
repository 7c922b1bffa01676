"""The measures by which years and cohorts are set side by side."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from coursebid_admin.welfare.drawing import Bar
from coursebid_admin.welfare.records import Measures
from coursebid_admin.welfare.wording import amount, percent


class Group(NamedTuple):
    """The students of a year or of a cohort. `seats` is the share of all seats that they fill."""

    label: str
    measures: Measures
    seats: float | None
    cost_per_enrolment: dict[str, float]


class Yardstick(NamedTuple):
    """`full` is the figure of a whole bar, where there is one."""

    key: str
    title: str
    figure: Callable[[Group], float | None]
    shown: Callable[[float], str] = percent
    full: float | None = 1

    def bars(self, groups: Iterable[Group]) -> list[Bar]:
        figures = ((group.label, self.figure(group)) for group in groups)
        return [Bar(label, x, self.shown(x)) for label, x in figures if x is not None]


FIRST_BID = Yardstick(
    "first_bid", "Students who got their first bid", lambda group: group.measures.first_bid
)


def yardsticks(groups: Iterable[Group]) -> list[Yardstick]:
    resources = sorted({name for group in groups for name in group.cost_per_enrolment})
    return [
        FIRST_BID,
        Yardstick("nothing", "Students who got nothing", lambda group: group.measures.nothing),
        Yardstick("points", "Points won, of points bid", _points_won),
        Yardstick("envy", "Students who envy someone", lambda group: group.measures.envy),
        Yardstick("seats", "Seats filled", lambda group: group.seats),
        Yardstick(
            "gini", "Inequality of points won (Gini)", lambda g: g.measures.gini, "{:.2f}".format
        ),
        *map(_cost, resources),
    ]


def _points_won(group: Group) -> float | None:
    of = group.measures
    return of.points_won / of.points_bid if of.points_bid else None


def _cost(resource: str) -> Yardstick:
    return Yardstick(
        f"cost:{resource}",
        f"Cost for each enrolment: {resource}",
        lambda group: group.cost_per_enrolment.get(resource),
        amount,
        full=None,
    )
