"""Turns what a request presents into a credential that holds now."""

import math
import secrets
import time
from functools import lru_cache, partial

from starlette.datastructures import Headers
from starlette.requests import cookie_parser

from coursebid_shared.errors import Forbidden, NotSignedIn
from coursebid_shared.settings import ServiceSettings
from coursebid_shared.signin import tokens
from coursebid_shared.signin.provider.people import People
from coursebid_shared.signin.revocations import Revocations
from coursebid_shared.signin.site import site_of
from coursebid_shared.signin.tokens import Caller, Credential, Kind
from coursebid_shared.storage.database import Database

SAFE_METHODS = ("GET", "HEAD", "OPTIONS")
LONGEST_TOKEN = 16_000
_ROOT = "root-"


class Verifier:
    def __init__(self, service: str, settings: ServiceSettings, database: Database) -> None:
        self.site = site_of(service, settings)
        self.revocations = Revocations(database)
        usual = self.site.role if self.site else "administrator"
        self.people = People(settings, database, usual) if settings.oidc_issuer else None
        self._read = lru_cache(maxsize=20_000)(partial(self._signed, settings))
        root_token = settings.admin_token.get_secret_value() if settings.admin_token else ""
        self._root_token = root_token.encode()
        # The id follows the token, so changing the setting ends the sessions made from it.
        root_id = _ROOT + tokens.keyed_digest(settings, "root", root_token).hex()[:32]
        root = Caller("administrator", "administrator")
        self._root = Credential("token", root, math.inf, math.inf, root_id)

    async def of_request(self, method: str, headers: Headers) -> Credential:
        scheme, _, token = headers.get("authorization", "").partition(" ")
        if scheme.lower() == "bearer":
            return await self.check(token.strip(), "token")
        if self.site and (text := cookie_parser(headers.get("cookie", "")).get(self.site.cookie)):
            session = await self.check(text, "session")
            if session.caller.role == self.site.role:
                if method not in SAFE_METHODS:
                    require_own_page(headers)
                return session
        raise NotSignedIn('Send a token in the header "Authorization: Bearer TOKEN".')

    async def check(self, text: str, *kinds: Kind) -> Credential:
        credential = await self._identify(text, "token" in kinds)
        if credential.kind not in kinds:
            raise NotSignedIn(f"This is a {credential.kind}, where a {kinds[0]} is needed.")
        tokens.require_unexpired(credential, time.time())
        if not self.revocations.loaded:
            await self.revocations.refresh()
        outdated = credential.origin.startswith(_ROOT) and credential.origin != self._root.id
        if outdated or self.revocations.cover(credential):
            raise NotSignedIn(f"The {credential.kind} has been revoked.")
        return credential

    async def _identify(self, text: str, may_be_token: bool) -> Credential:
        presented = text.encode(errors="replace")
        if self._root_token and secrets.compare_digest(presented, self._root_token):
            return self._root
        if len(text) > LONGEST_TOKEN or not text.isascii():
            raise NotSignedIn("The token is not valid.")
        try:
            return self._read(text)
        except NotSignedIn:
            if self.people and may_be_token:
                return await self.people.of_bearer_token(text, self.revocations)
            raise

    @staticmethod
    def _signed(settings: ServiceSettings, text: str) -> Credential:
        """Raises for a stranger's text, which thus takes no room in the cache."""
        if (credential := tokens.read(settings, text)) is None:
            raise NotSignedIn("The token is not valid.")
        return credential


def require_own_page(headers: Headers) -> None:
    """Another site's page can send this header only by CORS, which here never allows cookies."""
    is_foreign = headers.get("sec-fetch-site", "none") not in ("same-origin", "none")
    if is_foreign or headers.get("x-requested-with") != "coursebid":
        raise Forbidden(
            "A session serves this site's own pages, which send the header "
            '"X-Requested-With: coursebid". From anywhere else, send a bearer token.'
        )
