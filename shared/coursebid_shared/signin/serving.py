"""The routes and background loops that sign-in adds to a service."""

from collections.abc import Coroutine, Iterator
from typing import Any

from fastapi import APIRouter

from coursebid_shared.loops import repeat
from coursebid_shared.signin import page, sessions
from coursebid_shared.signin.provider import flow
from coursebid_shared.signin.revocations import REFRESH_SECONDS
from coursebid_shared.signin.verifier import Verifier


def routers(verifier: Verifier) -> list[APIRouter]:
    return [sessions.router, page.router, flow.router] if verifier.site else []


def loops(verifier: Verifier) -> Iterator[Coroutine[Any, Any, None]]:
    yield repeat("read_revocations", verifier.revocations.refresh, REFRESH_SECONDS)
    yield repeat("forget_old_revocations", verifier.revocations.forget_old, 3600)
    if verifier.people:
        yield repeat("keep_keys_fresh", verifier.people.provider.keep_keys_fresh, 60)
