import sys

import pytest

from tests.load import auctions
from tests.load.rush import rush
from tests.reconciling import Attempt, discrepancies

OLD, NEW = [{"courses": ["a"], "points": 1}], [{"courses": ["a"], "points": 2}]
STOOD = Attempt(OLD, "acknowledged", 1)


def test_a_short_rush_has_no_error_and_agrees_with_the_snapshot(campus, tmp_path):
    chart = tmp_path / "rush.html"
    found = rush(campus, auctions.generated(150, 20), 3, 0.5, chart, by_deadline=False)
    assert (found["students_in_time"], found["all"]["errors"]) == (150, 0)
    assert found["discrepancies"] == []
    assert {"retry", "submit a draft", "submit a mistake"} <= found["by_request"].keys()
    assert "submit a draft" in chart.read_text()
    assert "locust" not in sys.modules


@pytest.mark.parametrize(
    ("attempts", "sealed", "complaint"),
    [
        ([STOOD, Attempt(NEW, "acknowledged", 1)], OLD, "not the last acknowledged"),
        ([STOOD], [], "not the last acknowledged"),
        ([STOOD, Attempt(NEW, "acknowledged", 2)], NEW, "not the last acknowledged"),
        ([Attempt(NEW, "unknown"), STOOD], NEW, "not the last acknowledged"),
        ([STOOD, Attempt(NEW, "refused")], NEW, "a refused submission"),
        ([STOOD, Attempt(NEW, "refused")], OLD, None),
        ([STOOD, Attempt(NEW, "unknown")], OLD, None),
        ([STOOD, Attempt(NEW, "unknown")], NEW, None),
    ],
)
def test_reconciling_allows_only_what_the_student_was_told(attempts, sealed, complaint):
    found = discrepancies({"ann": attempts}, {"students": [{"id": "ann", "bids": sealed}]}, 1)
    assert [complaint in sentence for sentence in found] == ([True] if complaint else [])
