"""What a route or a timer of a running service can reach."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Request

from coursebid_shared.messaging.bus import Bus
from coursebid_shared.settings import ServiceSettings
from coursebid_shared.storage.database import Database

# Where a request's scope may hold a context of its own.
CONTEXT = "coursebid.context"


@dataclass(frozen=True)
class Context:
    settings: ServiceSettings
    database: Database
    bus: Bus


async def context_of(request: Request) -> Context:
    context: Context = request.scope.get(CONTEXT) or request.app.state.context
    return context


Ctx = Annotated[Context, Depends(context_of)]
