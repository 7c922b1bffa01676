"""Tokens, links and sessions are signed, so a service checks one without asking another."""

import hmac
import json
from dataclasses import dataclass, field
from typing import Any, Literal
from uuid import uuid4

import jwt

from coursebid_shared.errors import NotSignedIn
from coursebid_shared.settings import ServiceSettings

Role = Literal["student", "administrator"]
Kind = Literal["token", "link", "session"]

_ISSUER = "coursebid"
_EXPIRED: dict[Kind, str] = {
    "token": "The token has expired. Ask for a new one.",
    "link": "The link has expired. Ask for a new one.",
    "session": "The session has ended. Sign in again.",
}


@dataclass(frozen=True)
class Caller:
    id: str
    role: Role
    name: str = ""


@dataclass(frozen=True)
class Credential:
    """What a token, link or session says. Times are seconds since the epoch.

    A session has the `issued_at` of its `origin`, so that revoking a person covers both alike.
    """

    kind: Kind
    caller: Caller
    issued_at: float
    expires_at: float
    id: str = field(default_factory=lambda: uuid4().hex)
    origin: str = ""


def sign(settings: ServiceSettings, credential: Credential) -> str:
    claims = {
        "iss": _ISSUER,
        "kind": credential.kind,
        "sub": credential.caller.id,
        "role": credential.caller.role,
        "name": credential.caller.name,
        "iat": credential.issued_at,
        "exp": int(credential.expires_at),
        "jti": credential.id,
        "origin": credential.origin,
    }
    stated = {name: value for name, value in claims.items() if value != ""}
    return jwt.encode(stated, settings.secret.get_secret_value(), algorithm="HS256")


def read(settings: ServiceSettings, text: str) -> Credential | None:
    """None for what we did not sign. Expiry is left to `require_unexpired`."""
    try:
        claims: dict[str, Any] = jwt.decode(
            text,
            settings.secret.get_secret_value(),
            algorithms=["HS256"],
            issuer=_ISSUER,
            options={
                "require": ["kind", "sub", "role", "iat", "exp", "jti"],
                "verify_exp": False,
                # It is from the database's clock, which may be ahead of this machine's.
                "verify_iat": False,
            },
        )
    except (jwt.InvalidTokenError, UnicodeError):
        return None
    return Credential(
        claims["kind"],
        Caller(claims["sub"], claims["role"], claims.get("name", "")),
        claims["iat"],
        claims["exp"],
        claims["jti"],
        claims.get("origin", ""),
    )


def require_unexpired(credential: Credential, now: float) -> None:
    if now >= credential.expires_at:
        raise NotSignedIn(_EXPIRED[credential.kind])


def keyed_digest(settings: ServiceSettings, purpose: str, *parts: str) -> bytes:
    """Unguessable without the secret, and unrelated to the digests made for another purpose."""
    message = json.dumps([purpose, *parts]).encode()
    return hmac.digest(settings.secret.get_secret_value().encode(), message, "sha256")
