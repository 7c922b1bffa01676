"""The middleware of a service with an API, from the outside in. Refusals get the headers too."""

from collections.abc import Iterator

from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware

from coursebid_shared.context import Context
from coursebid_shared.http.gate import Gate
from coursebid_shared.http.headers import SecurityHeaders
from coursebid_shared.http.problems import Unexpected
from coursebid_shared.signin.verifier import Verifier


def layers(context: Context, verifier: Verifier) -> list[Middleware]:
    return [
        Middleware(SecurityHeaders, secure=bool(verifier.site and verifier.site.secure)),
        *_for_other_front_ends(context.settings.allowed_origins),
        Middleware(Unexpected),
        Middleware(Gate, context, verifier),
    ]


def _for_other_front_ends(origins: list[str]) -> Iterator[Middleware]:
    """They send bearer tokens. Allowing cookies would make each of them a way into a session."""
    if origins:
        yield Middleware(
            CORSMiddleware,
            allow_origins=origins,
            allow_methods=["GET", "POST", "PUT", "PATCH", "DELETE"],
            allow_headers=["Authorization", "Idempotency-Key", "If-Match", "If-None-Match"],
            expose_headers=["Content-Disposition", "ETag", "Idempotent-Replayed", "Retry-After"],
        )
