"""Route parameters that admit a role and say who is calling."""

from typing import Annotated

from fastapi import Depends, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from coursebid_shared.context import context_of
from coursebid_shared.errors import Forbidden, NotSignedIn
from coursebid_shared.signin.tokens import Caller, caller_of

Credentials = Annotated[HTTPAuthorizationCredentials | None, Depends(HTTPBearer(auto_error=False))]


async def anyone(request: Request, credentials: Credentials) -> Caller:
    if credentials is None:
        raise NotSignedIn('Send a token in the header "Authorization: Bearer TOKEN".')
    return caller_of((await context_of(request)).settings, credentials.credentials)


async def student(request: Request, credentials: Credentials) -> Caller:
    caller = await anyone(request, credentials)
    if caller.role != "student":
        raise Forbidden("This route is for students. Use a student's token.")
    return caller


async def administrator(request: Request, credentials: Credentials) -> Caller:
    caller = await anyone(request, credentials)
    if caller.role != "administrator":
        raise Forbidden("This route is for administrators.")
    return caller


AsAnyone = Annotated[Caller, Depends(anyone)]
AsStudent = Annotated[Caller, Depends(student)]
AsAdministrator = Annotated[Caller, Depends(administrator)]
