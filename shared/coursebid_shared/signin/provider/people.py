"""A person is their issuer and subject. Other claims can change, or pass to someone else."""

import time

from sqlalchemy import select
from sqlalchemy.dialects.postgresql import insert

from coursebid_shared.errors import Forbidden, NotSignedIn
from coursebid_shared.settings import ServiceSettings
from coursebid_shared.signin.provider.claims import caller_in, roles_in
from coursebid_shared.signin.provider.client import Claims, Provider
from coursebid_shared.signin.revocations import Revocations
from coursebid_shared.signin.tables import identities
from coursebid_shared.signin.tokens import Caller, Credential, Role
from coursebid_shared.storage.database import Database

MOST_REMEMBERED = 20_000
REMEMBER_SECONDS = 300


class People:
    def __init__(self, settings: ServiceSettings, database: Database, usual: Role) -> None:
        """A bearer token of someone with both roles acts in the `usual` one."""
        self._usual = usual
        self.provider = Provider(settings)
        self._settings = settings
        self._database = database
        self._remembered: dict[str, Credential] = {}
        self._remembered_since = time.monotonic()

    async def of_claims(self, claims: Claims, role: Role) -> Caller:
        caller = caller_in(self._settings, claims, role)
        await self._tie(claims, caller)
        return caller

    async def of_bearer_token(self, token: str, revocations: Revocations) -> Credential:
        is_old = time.monotonic() - self._remembered_since > REMEMBER_SECONDS
        if is_old or len(self._remembered) > MOST_REMEMBERED:
            self._remembered, self._remembered_since = {}, time.monotonic()
        if token not in self._remembered:
            self._remembered[token] = await self._check(token, revocations)
        return self._remembered[token]

    async def _check(self, token: str, revocations: Revocations) -> Credential:
        settings = self._settings
        claims = await self.provider.verify(
            token, settings.oidc_audience or settings.oidc_client_id
        )
        roles = roles_in(settings, claims)
        caller = caller_in(settings, claims, roles[0] if len(roles) == 1 else self._usual)
        credential = Credential("token", caller, float(claims.get("iat", 0)), float(claims["exp"]))
        # Before tying, or a revoked token would take back the student id that was just freed.
        if revocations.cover(credential):
            raise NotSignedIn("The token has been revoked.")
        await self._tie(claims, caller)
        return credential

    async def _tie(self, claims: Claims, caller: Caller) -> None:
        """The first sign-in ties a student id to a subject, until the student is revoked."""
        if caller.role != "student" or self._settings.oidc_student_claim == "sub":
            return
        tie = {"issuer": claims["iss"], "subject": claims["sub"], "student": caller.id}
        async with self._database.transaction() as db:
            await db.execute(insert(identities).values(tie).on_conflict_do_nothing())
            if await db.scalar(select(identities.c.student).filter_by(**tie)) is None:
                raise Forbidden(
                    f'The student id "{caller.id}" and your campus account do not go together as '
                    "they did at the first sign-in. Ask your programme's administrator."
                )
