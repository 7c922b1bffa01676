"""The welfare report: one HTML file that loads nothing and runs nothing."""

import base64
import hashlib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from coursebid_admin.welfare import wording
from coursebid_admin.welfare.charts import auction_charts
from coursebid_admin.welfare.records import Welfare, Year
from coursebid_admin.welfare.years import told_apart, year_charts
from coursebid_shared.choices import SMALLEST_GROUP
from coursebid_shared.phrases import counted

_PACKAGE = "coursebid_admin.welfare"


def render_report(welfare: Welfare, years: Sequence[Year] = ()) -> str:
    """`years` ends with the auction of `welfare`."""
    pages = Environment(
        loader=PackageLoader(_PACKAGE),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    pages.filters.update(
        percent=wording.percent,
        amount=wording.amount,
        counted=counted,
        cohort_name=wording.cohort_name,
        whole="{:,}".format,
        cost_column="Cost each: {}".format,
    )
    return pages.get_template("report.html").render(
        welfare=welfare,
        charts=auction_charts(welfare),
        year_charts=year_charts(years) if len(years) > 1 else [],
        earlier=told_apart(years)[:-1],
        smallest_group=SMALLEST_GROUP,
        style=Markup(_style()),
        policy=report_policy(),
    )


def report_policy() -> str:
    """The content security policy that allows the report's own style sheet and nothing else."""
    digest = base64.b64encode(hashlib.sha256(_style().encode()).digest()).decode()
    return f"default-src 'none'; style-src 'sha256-{digest}'"


@cache
def _style() -> str:
    return files(_PACKAGE).joinpath("templates/report.css").read_text(encoding="utf-8")
