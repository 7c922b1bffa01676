import subprocess
import sys

LEARNING = ("coursebid_bidding.agent", "coursebid_admin", "sklearn", "pyarrow")


def test_taking_a_submission_loads_nothing_that_learns_or_reports():
    listing = "import sys, coursebid_bidding.submissions.feature; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", listing], text=True).split()
    assert "coursebid_bidding.submissions.submitting" in loaded
    assert [name for name in loaded if name.startswith(LEARNING)] == []
