"""A short way into the two routes that carry the rush.

FastAPI takes longer to work out a route's arguments than these routes take to do their work. A
request that is plainly in order is read here. Any other goes FastAPI's way, and gets its error.
"""

from collections.abc import Callable, Coroutine
from typing import Any

from fastapi import Request, Response
from fastapi.routing import APIRoute
from pydantic import ValidationError

from coursebid_bidding.submissions.drafts import Submission
from coursebid_shared.context import context_of
from coursebid_shared.http.parameters import MADE_BY_US
from coursebid_shared.signin.roles import credential_of


class Shortcut(APIRoute):
    """For an endpoint that takes what `_arguments` gives, and returns a Response."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        usual = super().get_route_handler()

        async def handle(request: Request) -> Response:
            arguments = await _arguments(request)
            response: Response = await (self.endpoint(**arguments) if arguments else usual(request))
            return response

        return handle


async def _arguments(request: Request) -> dict[str, Any] | None:
    auction, caller = request.path_params["id"], (await credential_of(request)).caller
    if caller.role != "student" or not MADE_BY_US.fullmatch(auction):
        return None
    arguments = {"id": auction, "caller": caller, "ctx": await context_of(request)}
    if request.method == "GET":
        return arguments
    if request.headers.get("content-type") != "application/json":
        return None
    try:
        body = Submission.model_validate_json(await request.body())
    except ValidationError:
        return None
    return {**arguments, "body": body, "if_match": request.headers.get("if-match")}
