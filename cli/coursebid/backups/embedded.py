"""The PostgreSQL in a data folder of `coursebid up`."""

import tempfile
from contextlib import ExitStack, closing
from pathlib import Path

from coursebid.backups.archive import SecretName
from coursebid.stack.data_folder import DataFolder
from coursebid.stack.ports import HOST
from coursebid.stack.postgres import USER, postgres
from coursebid.stack.process import Watchdog
from coursebid_shared.errors import BadInput

SECRETS: tuple[SecretName, ...] = ("secret", "admin_token")


def start_database(folder: DataFolder, cleanup: ExitStack) -> str:
    """Returns its URL. It runs until `cleanup` closes."""
    scratch = Path(tempfile.mkdtemp(prefix="coursebid-"))
    watchdog = cleanup.enter_context(closing(Watchdog(scratch)))
    server, url = postgres(folder, scratch, watchdog, cleanup)
    server.start()
    cleanup.callback(server.stop)
    server.wait_ready()
    return url


def reach_database(data: Path, cleanup: ExitStack) -> str:
    """The URL of the stack's own server if that runs, else of one started for the purpose."""
    if not kept_secret(data, "postgres"):
        raise BadInput(f"{data}: holds no coursebid database. Give --data or --database-url.")
    try:
        folder = DataFolder(data, cleanup)
    except BadInput as in_use:
        try:
            port = int((data / "postgres" / "postmaster.pid").read_text().splitlines()[3])
        except (OSError, IndexError, ValueError):
            raise in_use from None
        password = kept_secret(data, "postgres")
        return f"postgresql://{USER}:{password}@{HOST}:{port}/postgres?sslmode=disable"
    return start_database(folder, cleanup)


def kept_secret(data: Path, name: str) -> str | None:
    try:
        return (data / "secrets" / name).read_text().strip() or None
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        raise BadInput(f"{data}: cannot be read: {error.strerror}.") from None


def keep_secret(folder: DataFolder, name: SecretName, value: str) -> None:
    file = folder.path / "secrets" / name
    file.touch(mode=0o600)
    file.write_text(value)
