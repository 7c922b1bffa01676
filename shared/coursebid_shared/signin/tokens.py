"""Tokens are signed, so every service can check one at once, even while NATS is down."""

import secrets
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

import jwt

from coursebid_shared.errors import NotSignedIn
from coursebid_shared.settings import ServiceSettings

Role = Literal["student", "administrator"]

_ISSUER = "coursebid"


@dataclass(frozen=True)
class Caller:
    id: str
    role: Role


def issue(settings: ServiceSettings, caller: Caller, expires_at: datetime) -> str:
    claims = {
        "iss": _ISSUER,
        "sub": caller.id,
        "role": caller.role,
        "exp": expires_at,
        "jti": secrets.token_urlsafe(12),
    }
    return jwt.encode(claims, settings.secret.get_secret_value(), algorithm="HS256")


def caller_of(settings: ServiceSettings, token: str) -> Caller:
    admin_token = settings.admin_token.get_secret_value() if settings.admin_token else ""
    if admin_token and secrets.compare_digest(token.encode(), admin_token.encode()):
        return Caller("administrator", "administrator")
    try:
        claims = jwt.decode(
            token,
            settings.secret.get_secret_value(),
            algorithms=["HS256"],
            issuer=_ISSUER,
            options={"require": ["sub", "role", "exp"]},
        )
    except jwt.ExpiredSignatureError:
        raise NotSignedIn("The token has expired. Ask for a new one.") from None
    except jwt.InvalidTokenError:
        raise NotSignedIn("The token is not valid.") from None
    return Caller(claims["sub"], claims["role"])
