import re
import subprocess
import sys

import pytest

import coursebid
from tests.commands.running import ROOT

MANUAL = (ROOT / "docs" / "commands.md").read_text().partition("## Python")[2]


def test_the_manual_names_all_that_the_package_exports():
    documented = set(re.findall(r"`(\w+)[`(]", MANUAL))
    assert set(coursebid.__all__) <= documented
    assert [getattr(coursebid, name).__name__ for name in coursebid.__all__] == coursebid.__all__


def test_the_manuals_example_runs(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], names)
    assert isinstance(names["result"], coursebid.Result)
    assert names["result"].points > 0


def test_a_missing_file_is_bad_input(tmp_path):
    with pytest.raises(coursebid.BadInput, match=r"nowhere\.json"):
        coursebid.load(tmp_path / "nowhere.json")


def test_importing_the_package_loads_no_solver():
    program = "import coursebid, sys; coursebid.BadInput; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
