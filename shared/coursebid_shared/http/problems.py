"""Every error leaves as an RFC 9457 problem document."""

import json
from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any

import structlog
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from coursebid_shared.errors import BadInput, CoursebidError, Problem, Unavailable
from coursebid_shared.model.parsing import problems_from
from coursebid_shared.storage.database import is_outage

log = structlog.get_logger()

MEDIA_TYPE = "application/problem+json"
MOST_ERRORS = 1000

_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 503: {"Retry-After": "2"}}


class Fault(BaseModel):
    place: str
    path: list[str | int]
    cause: str


class ProblemDocument(BaseModel):
    type: str = "about:blank"
    title: str
    status: int
    detail: str
    errors: list[Fault] = []


RESPONSES: dict[int | str, dict[str, Any]] = {
    "4XX": {"model": ProblemDocument, "description": "Refused. `detail` says why."},
    503: {"model": ProblemDocument, "description": "PostgreSQL is down. See Retry-After."},
}


def problem(
    status: int,
    title: str,
    detail: str,
    problems: Sequence[Problem] = (),
    headers: Mapping[str, str] | None = None,
) -> Response:
    document: dict[str, object] = {
        "type": "about:blank",
        "title": title,
        "status": status,
        "detail": detail,
    }
    if problems:
        document["errors"] = [
            {"place": p.where, "path": p.path, "cause": p.cause} for p in problems[:MOST_ERRORS]
        ]
    # json.dumps escapes whatever a caller sent, even text that is not valid Unicode.
    return Response(
        json.dumps(document), status, {**_HEADERS.get(status, {}), **(headers or {})}, MEDIA_TYPE
    )


def response_for(error: CoursebidError) -> Response:
    problems = error.problems if isinstance(error, BadInput) else []
    return problem(error.http_status, error.title, str(error), problems)


def install(app: FastAPI) -> None:
    @app.exception_handler(CoursebidError)
    async def refused(_: Request, error: CoursebidError) -> Response:
        return response_for(error)

    @app.exception_handler(RequestValidationError)
    async def invalid(request: Request, error: RequestValidationError) -> Response:
        errors = error.errors()[:MOST_ERRORS]
        return response_for(BadInput(p for e in errors for p in _problems(request, e)))

    @app.exception_handler(HTTPException)
    async def unrouted(_: Request, error: HTTPException) -> Response:
        title = HTTPStatus(error.status_code).phrase
        return problem(error.status_code, title, str(error.detail), headers=error.headers)


def _problems(request: Request, error: Mapping[str, Any]) -> list[Problem]:
    source, *path = error["loc"]
    if error["type"] == "json_invalid":
        return [
            Problem(f"not valid JSON: {error['ctx']['error']}.", place=f"body, character {path[0]}")
        ]
    if source == "body" and isinstance(error.get("input"), bytes):
        return [Problem('send JSON, with "Content-Type: application/json".', place="body")]
    body = getattr(request.scope.get("route"), "body_field", None)
    model = body.field_info.annotation if body and source == "body" else None
    return problems_from([{**error, "loc": path or [source]}], model)


class Unexpected:
    """Answers 503 for an outage and 500 for a fault of ours, and logs neither's text."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        started = False

        async def watching(message: Message) -> None:
            nonlocal started
            started = True
            await send(message)

        try:
            await self._app(scope, receive, watching)
        except Exception as error:
            if started or scope["type"] != "http":
                raise
            if is_outage(error):
                log.warning("database unavailable", exc_info=error)
                response = response_for(Unavailable("The database is not answering. Try again."))
            else:
                log.error("request failed", exc_info=error)
                response = problem(500, "Internal error", "The fault is ours, and is logged.")
            await response(scope, receive, send)
