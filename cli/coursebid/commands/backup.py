"""`coursebid backup`: all the data in one file, while the stack runs or not."""

import asyncio
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Annotated

import typer

from coursebid.backups import embedded
from coursebid.backups.archive import fingerprint
from coursebid.backups.dumping import dump
from coursebid.stack.data_folder import USUAL_FOLDER
from coursebid.stack.launcher import signals_interrupt
from coursebid_shared.errors import BadInput


def backup(
    file: Annotated[Path, typer.Argument(help="A new zip file, or - for standard output.")],
    data: Annotated[
        Path, typer.Option(metavar="DIR", help="The folder of coursebid up.")
    ] = USUAL_FOLDER,
    database_url: Annotated[
        str, typer.Option(envvar="COURSEBID_DATABASE_URL", help="Back up this PostgreSQL.")
    ] = "",
    with_secrets: Annotated[
        bool,
        typer.Option(
            "--with-secrets",
            help="Add the folder's secrets, so that tokens and links work after a move. "
            "Whoever has the file can then sign in as anyone.",
        ),
    ] = False,
) -> None:
    """Write all auctions, bids and points to one file. The services may keep running."""
    kept = {name: text for name in embedded.SECRETS if (text := embedded.kept_secret(data, name))}
    if with_secrets and not kept:
        raise BadInput(f"{data}: holds no secrets. Leave out --with-secrets, or give --data.")
    secret = os.environ.get("COURSEBID_SECRET") or kept.get("secret")
    with signals_interrupt(), _new_file(file) as out, ExitStack() as cleanup:
        url = database_url or embedded.reach_database(data, cleanup)
        manifest = asyncio.run(dump(url, out, fingerprint(secret), kept if with_secrets else {}))
    print(f"Backed up {manifest.summary}.", file=sys.stderr)


@contextmanager
def _new_file(path: Path) -> Iterator[IO[bytes]]:
    """Only its owner can read it, and it has its name only once it is whole and on the disk."""
    if str(path) == "-":
        if sys.stdout.isatty():
            raise BadInput("A backup is not for a terminal. Name a file, or redirect the output.")
        yield sys.stdout.buffer
        return
    try:
        if path.exists():
            raise BadInput(f"{path}: exists already, and may be a backup. Choose another name.")
        with tempfile.TemporaryDirectory(prefix=".unfinished-", dir=path.parent) as folder:
            unfinished = Path(folder) / path.name
            unfinished.touch(mode=0o600)
            with unfinished.open("wb") as out:
                yield out
                out.flush()
                os.fsync(out.fileno())
            unfinished.rename(path)
    except OSError as error:
        raise BadInput(f"{path}: cannot be written: {error.strerror}.") from None
