"""The provider's endpoints and signing keys, and the checks on the tokens that it signs."""

import asyncio
import math
import time
from typing import Any
from urllib.parse import quote, urlencode

import httpx
import jwt
import structlog
from pydantic import BaseModel

from coursebid_shared.errors import NotSignedIn, Unavailable
from coursebid_shared.settings import ServiceSettings

log = structlog.get_logger()

Claims = dict[str, Any]

ALGORITHMS = ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "EdDSA"]
KEYS_FRESH_SECONDS = 600
# Made-up key ids must not turn into a flood of requests to the provider.
SECONDS_BETWEEN_FETCHES = 2
CLOCK_SKEW_SECONDS = 30

_SILENT = "The campus sign-in provider does not answer properly. Try again in a moment."


class Endpoints(BaseModel):
    issuer: str
    authorization_endpoint: str
    token_endpoint: str
    jwks_uri: str
    userinfo_endpoint: str | None = None
    token_endpoint_auth_methods_supported: list[str] = ["client_secret_basic"]


class Provider:
    def __init__(self, settings: ServiceSettings) -> None:
        self._settings = settings
        self._http = httpx.AsyncClient(timeout=5)
        self._endpoints: Endpoints | None = None
        self._keys: list[jwt.PyJWK] = []
        self._fetching = asyncio.Lock()
        self._fetched_at = -math.inf

    async def authorization_url(self, **parameters: str) -> str:
        endpoint = (await self._known_endpoints()).authorization_endpoint
        query = {
            "response_type": "code",
            "client_id": self._settings.oidc_client_id,
            "scope": self._settings.oidc_scopes,
            **parameters,
        }
        return f"{endpoint}{'&' if '?' in endpoint else '?'}{urlencode(query)}"

    async def redeem(self, code: str, code_verifier: str, redirect_uri: str, nonce: str) -> Claims:
        """The claims of the ID token, over those of the userinfo endpoint."""
        grant = await self._exchange(
            {"code": code, "code_verifier": code_verifier, "redirect_uri": redirect_uri}
        )
        client = self._settings.oidc_client_id
        claims = await self.verify(str(grant.get("id_token")), client)
        if claims.get("nonce") != nonce or claims.get("azp", client) != client:
            raise NotSignedIn("The provider's answer belongs to another sign-in. Start again.")
        return {**await self._userinfo(str(grant.get("access_token")), claims["sub"]), **claims}

    async def verify(self, token: str, audience: str) -> Claims:
        try:
            header = jwt.get_unverified_header(token)
            if header.get("alg") not in ALGORITHMS:
                raise NotSignedIn("The token is not valid.")
            try:
                return await self._decode(token, header, audience)
            except jwt.InvalidSignatureError:
                await self._fetch_unless_recent(SECONDS_BETWEEN_FETCHES)
                return await self._decode(token, header, audience)
        except jwt.ExpiredSignatureError:
            raise NotSignedIn("The token has expired. Ask for a new one.") from None
        except jwt.InvalidAudienceError:
            raise NotSignedIn(f'The token is not meant for the audience "{audience}".') from None
        except jwt.PyJWTError:
            raise NotSignedIn("The token is not valid.") from None

    async def keep_keys_fresh(self) -> None:
        """Drops the keys that the provider has withdrawn."""
        await self._fetch_unless_recent(KEYS_FRESH_SECONDS)

    async def _decode(self, token: str, header: Claims, audience: str) -> Claims:
        issuer = (await self._known_endpoints()).issuer
        for key in self._keys:
            if header.get("kid") in (None, key.key_id):
                try:
                    return jwt.decode(
                        token,
                        key.key,
                        algorithms=[header["alg"]],
                        audience=audience,
                        issuer=issuer,
                        leeway=CLOCK_SKEW_SECONDS,
                        options={"require": ["sub", "exp"]},
                    )
                except (jwt.InvalidSignatureError, jwt.InvalidKeyError, TypeError):
                    continue
        raise jwt.InvalidSignatureError

    async def _exchange(self, form: dict[str, str]) -> Claims:
        endpoints = await self._known_endpoints()
        client, secret = self._settings.oidc_client_id, self._settings.oidc_client_secret
        form = {"grant_type": "authorization_code", **form}
        basic = None
        if secret and "client_secret_basic" in endpoints.token_endpoint_auth_methods_supported:
            basic = (quote(client, safe=""), quote(secret.get_secret_value(), safe=""))
        else:
            form["client_id"] = client
            form |= {"client_secret": secret.get_secret_value()} if secret else {}
        try:
            response = await self._http.post(
                endpoints.token_endpoint, data=form, auth=basic or httpx.USE_CLIENT_DEFAULT
            )
            if response.is_client_error:
                log.warning("the provider refused a code", status=response.status_code)
                raise NotSignedIn("The provider did not confirm the sign-in. Start again.")
            return dict(response.raise_for_status().json())
        except (httpx.HTTPError, ValueError, TypeError) as error:
            log.warning("the provider's token endpoint failed", exc_info=error)
            raise Unavailable(_SILENT) from None

    async def _userinfo(self, access_token: str, subject: str) -> Claims:
        """Some providers tell roles only here. Without it, the ID token's claims must do."""
        if url := (await self._known_endpoints()).userinfo_endpoint:
            try:
                claims = await self._get(url, {"Authorization": f"Bearer {access_token}"})
                return claims if claims.get("sub") == subject else {}
            except (httpx.HTTPError, ValueError, TypeError) as error:
                log.warning("the provider's userinfo endpoint failed", exc_info=error)
        return {}

    async def _known_endpoints(self) -> Endpoints:
        if self._endpoints is None:
            await self._fetch_unless_recent(SECONDS_BETWEEN_FETCHES)
        if self._endpoints is None:
            raise Unavailable(_SILENT)
        return self._endpoints

    async def _fetch_unless_recent(self, seconds: float) -> None:
        """On failure the known keys stay, so tokens keep working while the provider is down."""
        async with self._fetching:
            if time.monotonic() - self._fetched_at < seconds:
                return
            try:
                await self._fetch()
            except (httpx.HTTPError, jwt.PyJWTError, ValueError, TypeError) as error:
                log.warning("the provider's keys cannot be fetched", exc_info=error)
            self._fetched_at = time.monotonic()

    async def _fetch(self) -> None:
        issuer = self._settings.oidc_issuer.rstrip("/")
        found = Endpoints(**await self._get(f"{issuer}/.well-known/openid-configuration"))
        if found.issuer.rstrip("/") != issuer:
            log.error("COURSEBID_OIDC_ISSUER is not the provider's issuer", issuer=found.issuer)
            return
        keys = jwt.PyJWKSet.from_dict(await self._get(found.jwks_uri)).keys
        self._keys = [key for key in keys if key.public_key_use != "enc"]
        self._endpoints = found

    async def _get(self, url: str, headers: dict[str, str] | None = None) -> Claims:
        return dict((await self._http.get(url, headers=headers)).raise_for_status().json())
