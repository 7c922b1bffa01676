"""The frame of an HTTP application, and the process that serves it."""

import asyncio
import socket
import sys
from collections.abc import Awaitable, Callable, Iterator, Sequence
from contextlib import AbstractAsyncContextManager, contextmanager, suppress
from importlib.metadata import version

import uvicorn
from fastapi import FastAPI
from starlette.middleware import Middleware

from coursebid_shared.errors import CoursebidError
from coursebid_shared.http import problems
from coursebid_shared.http.probes import probes
from coursebid_shared.http.protocol import BoundedProtocol
from coursebid_shared.memory import collect_rarely
from coursebid_shared.settings import ProcessSettings
from coursebid_shared.telemetry.requests import REQUEST_SPANS, CountRequests


def base_app(
    name: str,
    description: str,
    lifespan: Callable[[FastAPI], AbstractAsyncContextManager[None]],
    require_ready: Callable[[], Awaitable[None]],
    middleware: Sequence[Middleware] = (Middleware(problems.Unexpected),),
) -> FastAPI:
    """`middleware` is given from the outside in."""
    app = FastAPI(
        title=f"coursebid {name}",
        description=description,
        version=version("coursebid"),
        lifespan=lifespan,
        middleware=[Middleware(CountRequests), *middleware],
        telemetry=REQUEST_SPANS,
        responses=problems.RESPONSES,
        # The built-in viewers load their scripts from another host.
        docs_url=None,
        redoc_url=None,
    )
    # Set when shutdown begins, so that endless responses can end.
    app.state.stopping = asyncio.Event()
    problems.install(app)
    app.include_router(probes(require_ready))
    return app


def serve(app: FastAPI, settings: ProcessSettings) -> None:
    class Server(uvicorn.Server):
        async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
            app.state.stopping.set()
            await super().shutdown(sockets)

    config = uvicorn.Config(
        app,
        host=settings.host,
        port=settings.port,
        log_config=None,
        access_log=False,
        server_header=False,
        forwarded_allow_ips=settings.trusted_proxies,
        http=BoundedProtocol,
        ws="none",
        timeout_keep_alive=75,
        timeout_graceful_shutdown=5,
    )
    collect_rarely()
    with suppress(KeyboardInterrupt):
        Server(config).run()


@contextmanager
def errors_as_exit_status() -> Iterator[None]:
    try:
        yield
    except CoursebidError as error:
        print(error, file=sys.stderr)
        sys.exit(error.exit_status)
