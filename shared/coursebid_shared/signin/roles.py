"""Route parameters that admit a role and say who is calling."""

from typing import Annotated

from fastapi import Depends, Request
from fastapi.security import HTTPBearer

from coursebid_shared.errors import Forbidden
from coursebid_shared.signin.tokens import Caller, Credential, Role
from coursebid_shared.signin.verifier import Verifier

CREDENTIAL = "coursebid.credential"


async def verifier_of(request: Request) -> Verifier:
    verifier: Verifier = request.app.state.verifier
    return verifier


async def credential_of(request: Request) -> Credential:
    """Under /v1 the gate has checked it already."""
    checked: Credential | None = request.scope.get(CREDENTIAL)
    return checked or await (await verifier_of(request)).of_request(request.method, request.headers)


class _Admit(HTTPBearer):
    """One dependency that is also the OpenAPI security scheme, since each costs time."""

    def __init__(self, role: Role | None = None) -> None:
        whose = f"{role or 'any'} token".capitalize()
        super().__init__(scheme_name=role or "anyone", description=f"{whose}.")
        self._role = role

    async def __call__(self, request: Request) -> Caller:  # type: ignore[override]
        caller = (await credential_of(request)).caller
        if self._role not in (None, caller.role):
            raise Forbidden(f"This route is for {self._role}s. Use the token of one.")
        return caller


AsAnyone = Annotated[Caller, Depends(_Admit())]
AsStudent = Annotated[Caller, Depends(_Admit("student"))]
AsAdministrator = Annotated[Caller, Depends(_Admit("administrator"))]
Verifying = Annotated[Verifier, Depends(verifier_of)]
