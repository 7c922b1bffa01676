"""Adds to an OpenAPI document summaries, examples, and what the middleware does for every route."""

import json
import re
from pathlib import Path
from typing import Any

from fastapi import FastAPI

from coursebid_shared.http.gate import SESSION_PATH
from coursebid_shared.http.problems import MEDIA_TYPE
from coursebid_shared.http.retries.replies import LONGEST_KEY

_IDEMPOTENCY_KEY = {
    "name": "Idempotency-Key",
    "in": "header",
    "required": False,
    "description": "With the same key, the same request has its effect once. Kept for 24 hours.",
    "schema": {"type": "string", "minLength": 1, "maxLength": LONGEST_KEY},
}
_REFUSED = {
    "type": "about:blank",
    "title": "Sign in first",
    "status": 401,
    "detail": "The token has expired. Ask for a new one.",
}
_DOWN = _REFUSED | {
    "title": "Not available",
    "status": 503,
    "detail": "The database is not answering. Try again.",
}


def describe_routes(app: FastAPI, examples: Path) -> None:
    """`examples` holds an answer for each "METHOD /path", as recorded by tests/system/tour.py."""
    generate = app.openapi

    def openapi() -> dict[str, Any]:
        if app.openapi_schema is None:
            answers = json.loads(examples.read_bytes())
            for path, operations in generate()["paths"].items():
                for method, operation in operations.items():
                    _amend(path, method, operation)
                    _illustrate(operation, answers.get(f"{method.upper()} {path}"))
        return generate()

    app.openapi = openapi  # type: ignore[method-assign]


def _amend(path: str, method: str, operation: dict[str, Any]) -> None:
    schema = {"$ref": "#/components/schemas/ProblemDocument"}
    for status, response in operation["responses"].items():
        if status[0] in "45":
            example = _DOWN if status[0] == "5" else _REFUSED
            response["content"] = {MEDIA_TYPE: {"schema": schema, "example": example}}
    if method != "get" and path != SESSION_PATH:
        operation.setdefault("parameters", []).append(_IDEMPOTENCY_KEY)


def _illustrate(operation: dict[str, Any], answer: object) -> None:
    if description := " ".join(operation.get("description", "").split()):
        operation["summary"] = re.split(r"\.(?: |$)", description)[0]
    for status, response in operation["responses"].items():
        content = response.get("content", {}).get("application/json")
        if status[0] == "2" and content and answer is not None:
            content["example"] = answer
