"""Starts the stack, keeps it running, and stops all of it."""

import http.client
import json
import os
import signal
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Self

from coursebid.client import Addresses
from coursebid.stack.data_folder import DataFolder
from coursebid.stack.nats import nats
from coursebid.stack.ports import HOST, free_ports, require_free
from coursebid.stack.postgres import postgres
from coursebid.stack.process import Process, Watchdog, python_module
from coursebid_shared.errors import Unavailable

# In the order of their ports.
HTTP_SERVICES = ("admin", "bidding", "auctioneer")
MOST_RESTARTS_A_MINUTE = 5
NATS_SECONDS = 30
COMPILE_SECONDS = 900


class Stack:
    """A context manager. Without `data` nothing is kept, and without `port` free ones are picked.

    `settings` are environment variables for the services. Given COURSEBID_DATABASE_URL or
    COURSEBID_NATS_URL there, the stack uses that server and starts none of its own.
    """

    def __init__(
        self,
        data: Path | None = None,
        port: int | None = None,
        settings: Mapping[str, str] | None = None,
    ) -> None:
        self._data = data
        self._port = port or free_ports(len(HTTP_SERVICES))
        self._cleanup = ExitStack()
        self.settings = dict(settings or {})
        self.processes: dict[str, Process] = {}

    def __enter__(self) -> Self:
        try:
            self._start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        with self._cleanup:
            servers = [p for p in self.processes.values() if p.name in ("postgres", "nats")]
            for group in ([p for p in self.processes.values() if p not in servers], servers):
                for process in group:
                    process.ask_to_stop()
                for process in group:
                    process.wait_stopped()

    @property
    def addresses(self) -> Addresses:
        urls = (f"http://{HOST}:{self._port + offset}" for offset in range(len(HTTP_SERVICES)))
        admin, bidding, auctioneer = urls
        return Addresses(admin, bidding, auctioneer, self.settings["COURSEBID_ADMIN_TOKEN"])

    def add_service(
        self, service: str, name: str | None = None, port: int | None = None
    ) -> Process:
        """Starts one more process of a service. A replica needs a `name` of its own."""
        name, port = name or service, port or free_ports()
        inherited = {k: v for k, v in os.environ.items() if not k.startswith("COURSEBID_")}
        own = {"COURSEBID_HOST": HOST, "COURSEBID_PORT": str(port)}
        process = Process(
            name,
            python_module(f"coursebid_{service}"),
            port,
            self.folder.log(name),
            self._watchdog,
            is_ready=lambda: not _why_not_ready(port),
            options={"env": {**inherited, **self.settings, **own}},
        )
        self.processes[name] = process
        process.start()
        return process

    def wait_for_solver(self, tell: Callable[[str], None]) -> None:
        solver = self.processes["solver"]
        began = last_other_cause = time.monotonic()
        has_told = False

        def is_ready() -> bool:
            nonlocal last_other_cause, has_told
            if not (cause := _why_not_ready(solver.port)):
                return True
            now = time.monotonic()
            if "NATS" not in cause:
                last_other_cause = now
                if now > began + 3 and not has_told:
                    tell("Waiting for the solver. On its first start it compiles for a minute.")
                    has_told = True
            elif now > last_other_cause + NATS_SECONDS:
                raise Unavailable(f"{cause} The solver's log is {solver.log}")
            return False

        solver.wait_ready(COMPILE_SECONDS, is_ready)

    def keep_running(
        self, tell: Callable[[str], None], step: Callable[[], None] | None = None
    ) -> None:
        """Starts again whatever stops, until interrupted. Calls `step` a few times a second."""
        restarts: Counter[tuple[str, int]] = Counter()
        while True:
            time.sleep(0.3)
            for process in self.processes.values():
                if not process.running:
                    this_minute = (process.name, int(time.monotonic() // 60))
                    restarts[this_minute] += 1
                    if restarts[this_minute] > MOST_RESTARTS_A_MINUTE:
                        raise Unavailable(process.failure("keeps stopping"))
                    tell(f"{process.name} stopped, and is starting again. See {process.log}")
                    time.sleep(1)
                    process.start()
            if step:
                step()

    def _start(self) -> None:
        ports = {name: self._port + offset for offset, name in enumerate(HTTP_SERVICES)}
        for name, port in ports.items():
            require_free(port, f"the {name} service")
        scratch = Path(tempfile.mkdtemp(prefix="coursebid-"))
        self._watchdog = self._cleanup.enter_context(closing(Watchdog(scratch)))
        self.folder = DataFolder(self._data or scratch / "data", self._cleanup)
        for name in ("secret", "admin_token"):
            if not self.settings.get(variable := f"COURSEBID_{name.upper()}"):
                self.settings[variable] = self.folder.secret(name)
        self.settings.setdefault("COURSEBID_ADMIN_URL", self.addresses.admin)
        self.settings.setdefault("COURSEBID_BIDDING_URL", self.addresses.bidding)
        if not self.settings.get("COURSEBID_NATS_URL"):
            self._add_server("COURSEBID_NATS_URL", *nats(self.folder, self._watchdog))
        self.add_service("solver")
        if not self.settings.get("COURSEBID_DATABASE_URL"):
            server = postgres(self.folder, scratch, self._watchdog, self._cleanup)
            self._add_server("COURSEBID_DATABASE_URL", *server)
        for process in [self.add_service(name, port=port) for name, port in ports.items()]:
            process.wait_ready()

    def _add_server(self, variable: str, process: Process, url: str) -> None:
        self.settings[variable] = url
        self.processes[process.name] = process
        process.start()
        process.wait_ready()


def settings_in_environment() -> dict[str, str]:
    return {name: value for name, value in os.environ.items() if name.startswith("COURSEBID_")}


@contextmanager
def signals_interrupt() -> Iterator[None]:
    """SIGTERM and SIGHUP act like Ctrl-C, and a second signal does not cut the shutdown short."""
    stopping = False

    def interrupt(*_: object) -> None:
        nonlocal stopping
        if not stopping:
            stopping = True
            raise KeyboardInterrupt

    kinds = [signal.SIGINT, signal.SIGTERM]
    if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # nohup ignores it on purpose.
        kinds.append(signal.SIGHUP)
    before = {kind: signal.signal(kind, interrupt) for kind in kinds}
    try:
        yield
    finally:
        for kind, handler in before.items():
            signal.signal(kind, handler)


def _why_not_ready(port: int) -> str | None:
    with closing(http.client.HTTPConnection(HOST, port, timeout=5)) as connection:
        try:
            connection.request("GET", "/readyz")
            answer = connection.getresponse()
            return None if answer.status == http.HTTPStatus.OK else json.load(answer)["detail"]
        except (OSError, http.client.HTTPException, ValueError, KeyError):
            return "It does not answer."
