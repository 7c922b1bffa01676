"""`coursebid restore`: back to a backup, wholly or not at all."""

import asyncio
import os
import shutil
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Annotated

import typer

from coursebid.backups import embedded, loading
from coursebid.backups.archive import Manifest, fingerprint, opened
from coursebid.backups.pausing import pause_running
from coursebid.backups.session import session
from coursebid.backups.streams import empty_streams
from coursebid.stack.data_folder import USUAL_FOLDER, DataFolder
from coursebid.stack.launcher import signals_interrupt
from coursebid_shared.errors import BadInput
from coursebid_shared.phrases import listed
from coursebid_shared.settings import ProcessSettings, from_environment


def restore(
    file: Annotated[Path, typer.Argument(help="A backup, or - for standard input.")],
    data: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The folder of coursebid up.", show_default=".coursebid"),
    ] = None,
    database_url: Annotated[
        str, typer.Option(envvar="COURSEBID_DATABASE_URL", help="Restore to this PostgreSQL.")
    ] = "",
    nats_url: Annotated[
        str, typer.Option(envvar="COURSEBID_NATS_URL", help="Empty coursebid's streams here.")
    ] = "",
    replace: Annotated[
        bool, typer.Option("--replace", help="Lose the coursebid data that is there now.")
    ] = False,
) -> None:
    """Put a backup in place while the services are stopped. Running auctions come back paused."""
    if database_url and not (nats_url or data):
        raise BadInput(
            "NATS may hold events from after the backup, which must go. Give --nats-url, "
            "or --data if NATS is that of coursebid up."
        )
    if nats_url:
        os.environ["COURSEBID_NATS_URL"] = nats_url
    nats = from_environment(ProcessSettings) if nats_url else None
    with signals_interrupt(), ExitStack() as cleanup:
        archive, manifest = cleanup.enter_context(
            opened(cleanup.enter_context(_readable(file)), str(file))
        )
        folder = None
        if data or not database_url:
            folder = DataFolder(data or USUAL_FOLDER, cleanup)
            database_url = database_url or embedded.start_database(folder, cleanup)
        paused = asyncio.run(_restore(database_url, archive, manifest, replace, nats, folder))
        secret = _settle_secrets(manifest, folder)
    print(f"Restored {manifest.summary}.")
    if paused:
        print(f"Paused: {listed(paused)}. Resume, and tell students to check their bids.")
    if secret and secret == manifest.secret_fingerprint:
        print("Tokens and links still work, even those revoked since the backup.")
    else:
        print("Tokens and links work only under the secret that signed them. Else send new links.")


async def _restore(
    url: str,
    archive: zipfile.ZipFile,
    manifest: Manifest,
    replace: bool,
    nats: ProcessSettings | None,
    folder: DataFolder | None,
) -> list[str]:
    async with session(url, "READ WRITE") as target:
        await loading.require_vacant(target, replace=replace)
        await loading.load(target, archive, manifest, lambda text: print(text, file=sys.stderr))
        paused = await pause_running(target, manifest.taken_at)
        # Before the commit, so that the old data never meets the newer events.
        if nats:
            await empty_streams(nats)
        if folder and (folder.path / "nats").exists():
            shutil.rmtree(folder.path / "nats")
    return paused


def _settle_secrets(manifest: Manifest, folder: DataFolder | None) -> str | None:
    """Returns the fingerprint of the secret that the services will have, where that is known."""
    kept = None
    if folder:
        for name, value in manifest.secrets.items():
            embedded.keep_secret(folder, name, value)
        kept = embedded.kept_secret(folder.path, "secret")
    return fingerprint(os.environ.get("COURSEBID_SECRET") or kept)


@contextmanager
def _readable(path: Path) -> Iterator[IO[bytes]]:
    if str(path) == "-":
        with tempfile.TemporaryFile() as copy:
            shutil.copyfileobj(sys.stdin.buffer, copy)
            yield copy
        return
    try:
        file = path.open("rb")
    except OSError as error:
        raise BadInput(f"{path}: cannot be read: {error.strerror}.") from None
    with file:
        yield file
