"""The folder that holds a stack's data, logs and secrets."""

import fcntl
import os
import secrets
from contextlib import ExitStack
from pathlib import Path

from coursebid_shared.errors import BadInput

USUAL_FOLDER = Path(".coursebid")


class DataFolder:
    def __init__(self, path: Path, cleanup: ExitStack) -> None:
        """Holds the folder for this stack alone until `cleanup` closes."""
        self.path = path.absolute()
        self.in_use: set[str] = set()
        self.made_now: set[str] = set()
        try:
            self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
            for private in ("logs", "secrets"):
                (self.path / private).mkdir(mode=0o700, exist_ok=True)
            fcntl.flock(
                cleanup.enter_context((self.path / "lock").open("w")), fcntl.LOCK_EX | fcntl.LOCK_NB
            )
        except BlockingIOError:
            raise BadInput(
                f"{path}: another coursebid uses this folder. Stop it, or choose another --data."
            ) from None
        except OSError as error:
            raise BadInput(f"{path}: cannot hold the data: {error.strerror}.") from None

    def log(self, name: str) -> Path:
        return self.path / "logs" / f"{name}.log"

    def secret(self, name: str) -> str:
        """Made once, at random, and kept for later starts."""
        file = self.path / "secrets" / name
        self.in_use.add(name)
        if not file.exists() or not file.read_text().strip():
            with os.fdopen(os.open(file, os.O_WRONLY | os.O_CREAT, 0o600), "w") as new:
                new.write(secrets.token_hex(24))
                new.flush()
                os.fsync(new.fileno())
            self.made_now.add(name)
        return file.read_text().strip()
