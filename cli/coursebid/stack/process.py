"""One process of the stack, which can be stopped and started again."""

import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import psutil

from coursebid_shared.errors import Unavailable

STOP_SECONDS = 15


def python_module(name: str) -> list[str]:
    # -P keeps a like-named folder in the working directory from being imported.
    return [sys.executable, "-P", "-m", name]


class Watchdog:
    def __init__(self, scratch: Path) -> None:
        self._popen = subprocess.Popen(
            [sys.executable, "-P", str(Path(__file__).with_name("watchdog.py")), str(scratch)],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
            text=True,
        )

    def watch(self, pid: int, stop_signal: int) -> None:
        print(pid, int(stop_signal), file=self._popen.stdin, flush=True)

    def close(self) -> None:
        self._popen.communicate()


@dataclass
class Process:
    name: str
    command: Sequence[str]
    port: int
    log: Path
    watchdog: Watchdog
    is_ready: Callable[[], bool]
    options: dict[str, Any] = field(default_factory=dict)
    stop_signal: int = signal.SIGTERM
    _popen: subprocess.Popen[bytes] | None = None

    @property
    def running(self) -> bool:
        return self._popen is not None and self._popen.poll() is None

    @property
    def pid(self) -> int:
        assert self._popen, f"{self.name} was never started"
        return self._popen.pid

    def start(self) -> None:
        with self.log.open("ab") as log:
            # A session of its own, so that Ctrl-C reaches the launcher alone and order is kept.
            self._popen = subprocess.Popen(
                self.command,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
                **self.options,
            )
        self.watchdog.watch(self.pid, self.stop_signal)

    def wait_ready(self, seconds: float = 300, probe: Callable[[], bool] | None = None) -> None:
        """`probe` takes the place of `is_ready`."""
        deadline = time.monotonic() + seconds
        while not (probe or self.is_ready)():
            if not self.running:
                raise Unavailable(self.failure("stopped while starting"))
            if time.monotonic() > deadline:
                raise Unavailable(self.failure(f"was not ready in {seconds:.0f} seconds"))
            time.sleep(0.05)

    def ask_to_stop(self) -> None:
        if self._popen and self.running:
            self._popen.send_signal(self.stop_signal)

    def stop(self) -> None:
        self.ask_to_stop()
        self.wait_stopped()

    def wait_stopped(self) -> None:
        try:
            if self._popen:
                self._popen.wait(STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self.kill()

    def kill(self) -> None:
        """SIGKILL, for its children too."""
        if self._popen and self.running:
            family = psutil.Process(self.pid).children(recursive=True)
            self._popen.kill()
            for child in family:
                with suppress(psutil.NoSuchProcess):
                    child.kill()
            self._popen.wait()

    def failure(self, what: str) -> str:
        last = self.log.read_text(errors="replace").splitlines()[-8:]
        return "\n".join([f"{self.name} {what}. Its log, {self.log}, ends:", *last])
