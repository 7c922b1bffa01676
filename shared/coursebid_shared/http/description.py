"""Adds to an OpenAPI document what the middleware does for every route."""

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


def describe_guards(app: FastAPI) -> None:
    generate = app.openapi

    def openapi() -> dict[str, Any]:
        if app.openapi_schema is None:
            for path, operations in generate()["paths"].items():
                for method, operation in operations.items():
                    _amend(path, method, operation)
        return generate()

    app.openapi = openapi  # type: ignore[method-assign]


def _amend(path: str, method: str, operation: dict[str, Any]) -> None:
    schema = {"$ref": "#/components/schemas/ProblemDocument"}
    for status, response in operation["responses"].items():
        if status[0] in "45":
            response["content"] = {MEDIA_TYPE: {"schema": schema}}
    if method != "get" and path != SESSION_PATH:
        operation.setdefault("parameters", []).append(_IDEMPOTENCY_KEY)
