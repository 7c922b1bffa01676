import csv
import io
import re
import zipfile
from xml.etree import ElementTree

import pytest
from pyarrow import parquet

from coursebid import solve
from coursebid.commands.report import report
from coursebid_admin.welfare.apart import MOST_CHARACTERS_IN_A_THREAD, StoredRound, work_on
from coursebid_admin.welfare.charts import auction_charts
from coursebid_admin.welfare.measures import measure
from coursebid_admin.welfare.report import render_report
from coursebid_admin.welfare.research import research_archive, research_tables
from coursebid_admin.welfare.settled import Settled
from coursebid_admin.welfare.years import as_year
from coursebid_shared.errors import BadInput
from tests.insight.auctions import auction, bid, result_of, settled, student

MARKUP = '"><script>alert(1)</script>'


@pytest.fixture
def hostile():
    students = [
        student(f"id-{n}", bid("A", n, "my secret"), name="Ann", cohort=[MARKUP, "=1+1"][n % 2])
        for n in range(10)
    ]
    courses = {"A": {"title": MARKUP, "uses": {MARKUP: 3}}}
    return settled(auction(students, courses, name=MARKUP), {"id-8": [0], "id-9": [0]})


def test_the_report_loads_nothing_and_keeps_users_text_as_text(hostile):
    page = render_report(measure(hostile))
    assert "&lt;script&gt;" in page
    assert not re.search(r"<script|<link|<img|\b(src|href)=|url\(|id-9", page)


def test_charts_are_well_formed_labelled_and_need_no_styles(hostile):
    charts = auction_charts(measure(hostile))
    assert all(chart.sentence.endswith(".") for chart in charts)
    drawn = [ElementTree.fromstring(chart.svg) for chart in charts if chart.bars]
    assert len(drawn) == 13
    for svg in drawn:
        assert svg.get("role") == "img"
        assert svg.get("aria-label")
        assert {part.tag for part in svg.iter()} == {"svg", "g", "title", "text", "rect"}
        assert not any("style" in part.attrib for part in svg.iter())


def test_research_tables_hold_pseudonyms_and_agree_in_both_formats(hostile):
    archive = zipfile.ZipFile(io.BytesIO(research_archive(hostile, b"key")))
    texts = "".join(archive.read(n).decode() for n in archive.namelist() if n.endswith(".csv"))
    assert not re.search("id-|Ann|my secret|,=1", texts)
    as_text = list(csv.DictReader(io.StringIO(archive.read("bids.csv").decode())))
    as_columns = parquet.read_table(io.BytesIO(archive.read("bids.parquet"))).to_pylist()
    assert as_text == [{key: str(value) for key, value in row.items()} for row in as_columns]
    assert sum(row["paid"] for row in as_columns) == 17


def test_research_tables_mark_a_bid_that_could_never_win():
    of = auction([student("ann", bid("A", 5), bid("B", 5), passed=["B"])])
    _, bids, *_ = research_tables(Settled(of, solve(of), [5]), b"key")
    assert [row[bids.columns.index("eligible")] for row in bids.rows] == [1, 0]


def test_the_report_has_the_cohorts_of_earlier_years(hostile):
    welfare = measure(hostile)
    page = render_report(welfare, [as_year("", welfare)] * 2)
    assert re.findall(r'<h2 id="cohorts-1">Cohorts in .*&lt;/script&gt; (1/2)</h2>', page) == [
        "1/2"
    ]
    assert "<script" not in page


def test_pseudonyms_depend_on_the_key_alone(hostile):
    def students(key):
        return zipfile.ZipFile(io.BytesIO(research_archive(hostile, key))).read("students.csv")

    assert students(b"one") == students(b"one") != students(b"two")


@pytest.fixture
def on_disk(tmp_path):
    of = auction(
        [student("ann", bid("A", 5)), student("bob", bid("A", 4)), student("cat", bid("A", 3))]
    )
    (tmp_path / "auction.json").write_text(of.model_dump_json())
    (tmp_path / "wrong.json").write_text(result_of(of, {"ann": [0]}).model_dump_json())
    return tmp_path / "auction.json"


def test_the_command_solves_and_writes_the_report(on_disk, tmp_path, capsys):
    report(on_disk, tmp_path / "out.html", earlier=[on_disk], export=tmp_path / "tables.zip")
    assert "67% got their first bid" in capsys.readouterr().out
    assert "Across years" in (tmp_path / "out.html").read_text()
    assert len(zipfile.ZipFile(tmp_path / "tables.zip").namelist()) == 8


@pytest.mark.parametrize(
    ("out", "result", "cause"),
    [
        ("auction.json", None, "in use by this command"),
        ("missing/out.html", None, "there is no folder"),
        (".", None, "is a folder"),
        ("out.html", "wrong.json", "not a valid result"),
    ],
)
def test_the_command_refuses_what_it_cannot_do_and_writes_nothing(
    on_disk, tmp_path, out, result, cause
):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with pytest.raises(BadInput, match=cause):
        report(on_disk, tmp_path / out, result and tmp_path / result)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


async def test_a_large_auction_gives_the_same_figures_from_a_child_process():
    whole = settled(auction([student("ann", bid("A", 5))]), {"ann": [0]})
    stored = StoredRound(
        whole.auction.model_dump_json() + " " * MOST_CHARACTERS_IN_A_THREAD,
        whole.result.model_dump_json(),
        '[{"student": "ann", "bid": 0, "paid": {"A": 5}}]',
    )
    assert await work_on([stored], [], measure) == measure(whole)
