"""The alert rules, and Prometheus's own tool for trying them."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

from tests.deploy.helm import CHART

FILE = CHART / "files" / "alerts.yaml"
RULES = {rule["alert"]: rule for rule in yaml.safe_load(FILE.read_text())["groups"][0]["rules"]}


def promtool():
    """The one on PATH, or else one unpacked from Debian's package, or else None."""
    kept = Path(sys.prefix) / "libexec" / "promtool"
    if on_path := shutil.which("promtool"):
        return on_path
    if not kept.exists() and shutil.which("apt-get"):
        kept.parent.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=kept.parent) as folder:
            unpack = "apt-get download -qq prometheus && dpkg-deb --extract *.deb ."
            subprocess.run(unpack, shell=True, cwd=folder, capture_output=True)
            if (found := Path(folder) / "usr/bin/promtool").exists():
                found.rename(kept)
    return kept if kept.exists() else None
