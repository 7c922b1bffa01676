"""Where the compiled kernels are kept."""

import hashlib
import os
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

HERE = Path(__file__).parent
CACHE_VARIABLE = "COURSEBID_CACHE_DIR"
KERNELS = sorted(HERE.parent.glob("*/kernels/*.py"))


@cache
def cache_folder() -> Path:
    """Named after all the kernels' sources, since numba misses a change in a called module."""
    sources = [HERE / "arrays.py", HERE / "market.py", *KERNELS]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()
    name = f"kernels-{digest[:16]}"
    for parent in _parents():
        with suppress(OSError):
            (parent / name).mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=parent / name).close()
            return parent / name
    return Path(tempfile.mkdtemp(prefix="coursebid-")) / name


def _parents() -> Iterator[Path]:
    for variable in (CACHE_VARIABLE, "NUMBA_CACHE_DIR"):
        if named := os.environ.get(variable):
            yield Path(named)
    yield HERE / "__pycache__"
    with suppress(RuntimeError):
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "coursebid"
    # A cache holds code, so in a folder that others can write to, only our own is trusted.
    private = Path(tempfile.gettempdir()) / f"coursebid-{os.getuid()}"
    with suppress(OSError):
        private.mkdir(mode=0o700, exist_ok=True)
        if private.lstat().st_uid == os.getuid():
            yield private
