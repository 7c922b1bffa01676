"""Where the embedded servers come from: a build that is installed, or else a Python package.

An installed build goes first, because the system's updates reach it. The packages, which the
container image leaves out, let `pip install` alone be enough.
"""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from importlib.metadata import Distribution, PackageNotFoundError, distribution
from pathlib import Path
from typing import Any

from coursebid_shared.errors import Unavailable


def installed(
    name: str, debians_folder: str, **run_as: Any
) -> Iterator[tuple[Path, tuple[int, int]]]:
    """Each program of this name that runs, in PATH's order, with its major and minor version."""
    for folder in filter(os.path.isabs, [*os.get_exec_path(), debians_folder]):
        if not (found := shutil.which(name, path=folder)):
            continue
        program = Path(found).resolve()
        try:
            said = subprocess.check_output(
                [program, "--version"], stderr=subprocess.DEVNULL, timeout=30, **run_as
            )
        except (OSError, subprocess.SubprocessError):
            continue
        if version := re.search(rb"(\d+)\.(\d+)", said):
            yield program, (int(version[1]), int(version[2]))


def server_package(name: str, program: str) -> Distribution:
    try:
        return distribution(name)
    except PackageNotFoundError:
        raise Unavailable(
            f"{program} is not installed, and neither is the package {name}. "
            "Install one of them, or give --database-url and --nats-url."
        ) from None
