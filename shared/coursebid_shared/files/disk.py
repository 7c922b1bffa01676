"""Reads an auction or a result from a path."""

import gc
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from pydantic import ValidationError

from coursebid_shared.errors import BadInput, Problem, did_you_mean
from coursebid_shared.files.bounds import MAX_BYTES, MAX_FILES, MEGABYTE
from coursebid_shared.files.findings import printable, refusal
from coursebid_shared.files.json_text import parse_json
from coursebid_shared.files.previews import preview_auction
from coursebid_shared.files.sheets import is_litter
from coursebid_shared.files.tables.layouts import table_named_by
from coursebid_shared.model import Auction, Result
from coursebid_shared.model.parsing import problems_from

AnyPath = str | os.PathLike[str]


def load(path: AnyPath, warn: Callable[[str], None] | None = None) -> Auction:
    """Reads a JSON file, a workbook, or a folder or zip of tables. Raises BadInput."""
    path = Path(path)
    try:
        files = _tables_in(path) if path.is_dir() else {path.name: _read(path)}
    except (OSError, ValueError) as error:
        raise _unreadable(path, error) from None
    with _collector_paused():
        read = preview_auction(files)
    if warn:
        for warning in read.warnings:
            warn(warning)
    if read.setup is None or read.students is None:
        raise BadInput(read.problems)
    return read.setup.with_students(read.students)


def load_result(path: AnyPath) -> Result:
    """Passes over fields that it does not know, as other programs may add their own."""
    path = Path(path)
    try:
        return Result.model_validate(parse_json(_read(path), path.name), extra="ignore")
    except ValidationError as error:
        raise BadInput(
            Problem(p.cause, p.path, printable(", ".join(filter(None, [path.name, p.where]))))
            for p in problems_from(error.errors(), Result)
        ) from None
    except (OSError, ValueError) as error:
        raise _unreadable(path, error) from None


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Records form no cycles, and searching them for some doubles the time of reading."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


def _tables_in(folder: Path) -> dict[str, bytes]:
    files = sorted(p for p in folder.iterdir() if p.is_file() and not is_litter(p.name))
    chosen = [file for file in files if _is_table(file)]
    chosen = chosen or [file for file in files if file.suffix.lower() == ".xlsx"]
    if not chosen:
        wanted = "courses.csv, students.csv and bids.csv"
        raise refusal(str(folder), f"this folder holds no tables. It needs {wanted}.")
    if len(chosen) > MAX_FILES or sum(file.stat().st_size for file in chosen) > MAX_BYTES:
        most = f"{MAX_FILES} tables of {MAX_BYTES // MEGABYTE} MB in all"
        raise refusal(str(folder), f"a folder may hold at most {most}.")
    return {file.name: _read(file) for file in chosen}


def _is_table(file: Path) -> bool:
    suffix = file.suffix.lower()
    if suffix in (".txt", ".xlsx", ".xls", ".ods"):
        return table_named_by(file.stem) is not None
    return suffix in (".csv", ".tsv", ".tab")


def _read(path: Path) -> bytes:
    """Counts as it reads, because a pipe does not tell its size."""
    chunks: list[bytes] = []
    with path.open("rb") as file:
        while chunk := file.read(MEGABYTE):
            if len(chunks) * MEGABYTE >= MAX_BYTES:
                raise refusal(str(path), f"is larger than {MAX_BYTES // MEGABYTE} MB.")
            chunks.append(chunk)
    return b"".join(chunks)


def _unreadable(path: Path, error: OSError | ValueError) -> BadInput:
    if isinstance(error, FileNotFoundError):
        hint = did_you_mean(path.name, (near.name for near in path.parent.glob("*")))
        return refusal(str(path), f"there is no such file or folder.{hint}")
    place = getattr(error, "filename", None) or path
    cause = getattr(error, "strerror", None) or error
    return refusal(str(place), f"cannot be read: {str(cause).lower()}.")
