"""The distribution holds all that it needs, away from the checkout."""

import json
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile

import pytest

from tests.commands.running import ROOT, environment

PACKAGES = [*ROOT.glob("cli/coursebid"), *ROOT.glob("shared/coursebid_*")]
PACKAGES += ROOT.glob("services/*/coursebid_*")


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    return next(folder.glob("*.whl"))


def test_the_wheel_holds_every_file_of_every_package_and_the_demos_auction(wheel):
    wanted = {
        path.relative_to(package.parent).as_posix()
        for package in PACKAGES
        for path in package.rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    assert (wanted | {"coursebid/demo/computing.json"}) - set(
        zipfile.ZipFile(wheel).namelist()
    ) == set()


def test_replay_works_from_the_installed_wheel(wheel, tmp_path):
    venv.create(tmp_path / "env")
    python = tmp_path / "env" / "bin" / "python"
    install = [sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", wheel]
    subprocess.run(install, check=True, capture_output=True)
    # Borrows the dependencies. A path named this way brings no editable install with it.
    [site] = (tmp_path / "env").glob("lib/python*/site-packages")
    (site / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    shutil.copy(ROOT / "examples" / "case-study.json", tmp_path)
    replay = [tmp_path / "env" / "bin" / "coursebid", "replay", "case-study.json", "--json"]
    # Kernels are cached by their path, and this auction is too small to need them compiled again.
    env = environment(NUMBA_DISABLE_JIT="1")
    done = subprocess.run(replay, cwd=tmp_path, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["points"] == 8
