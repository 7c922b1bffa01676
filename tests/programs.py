"""Puts Debian's and conda-forge's builds of the programs that we run into .venv/programs/bin.

It needs no root, and never fails. Without them the servers and helm come from Python packages, and
the test that needs promtool is skipped.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from coursebid.stack.postgres import MAJOR

HOME = Path(sys.prefix) / "programs"
CONDA_FORGE = {"postgres": f"postgresql={MAJOR}", "helm": "kubernetes-helm=4"}
# Debian 12's NATS is too old for us. Both programs of Debian 13 also run on 12.
RELEASE = "trixie"
DEBIAN = ("nats-server", "promtool")
KEYS = "/usr/share/keyrings/debian-archive-keyring.gpg"


def from_conda_forge():
    if not shutil.which("micromamba"):
        return
    place = ["--prefix", HOME / "conda", "--override-channels", "--channel", "conda-forge"]
    subprocess.run(["micromamba", "create", "--quiet", "--yes", *place, *CONDA_FORGE.values()])
    for program in CONDA_FORGE:
        if (found := HOME / "conda" / "bin" / program).exists():
            (HOME / "bin" / program).symlink_to(found)


def from_debian():
    """From the machine's own mirror, with package lists kept apart from the machine's."""
    if not (mirror := debian_mirror()):
        return
    with tempfile.TemporaryDirectory(dir=HOME) as made:
        (folder := Path(made)).joinpath("lists").mkdir()
        (folder / "sources.list").write_text(f"deb [signed-by={KEYS}] {mirror} {RELEASE} main\n")
        apart = {
            "Etc::sourcelist": folder / "sources.list",
            "Etc::sourceparts": "-",
            "State::lists": folder / "lists",
            "Cache": folder,
        }
        apt = ["apt-get", "-qq", *(f"-oDir::{name}={path}" for name, path in apart.items())]
        for command in (["update"], ["download", *DEBIAN]):
            subprocess.run([*apt, *command], cwd=folder, capture_output=True)
        for package in folder.glob("*.deb"):
            subprocess.run(["dpkg-deb", "--extract", package, folder / "root"])
        for found in folder.glob("root/usr/*bin/*"):
            found.rename(HOME / "bin" / found.name)


def debian_mirror():
    if not shutil.which("apt-get"):
        return None
    ask = ["apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI)"]
    mirrors = subprocess.run(ask, capture_output=True, text=True).stdout.split()
    return next((mirror for mirror in mirrors if mirror.endswith("/debian/")), None)


def main():
    shutil.rmtree(HOME, ignore_errors=True)
    (HOME / "bin").mkdir(parents=True)
    from_conda_forge()
    from_debian()
    for source, programs in (("conda-forge", CONDA_FORGE), ("Debian", DEBIAN)):
        fetched = [program for program in programs if (HOME / "bin" / program).exists()]
        print(f"From {source}: {', '.join(fetched) or 'nothing'}")


if __name__ == "__main__":
    main()
