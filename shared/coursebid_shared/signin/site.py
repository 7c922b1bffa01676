"""A service that browsers sign in to, and its cookies."""

from dataclasses import dataclass
from urllib.parse import urlsplit

from fastapi import Response

from coursebid_shared.settings import ServiceSettings
from coursebid_shared.signin.tokens import Role

SITE_ROLES: dict[str, Role] = {"admin": "administrator", "bidding": "student"}


@dataclass(frozen=True)
class Site:
    role: Role
    url: str
    cookie: str

    @property
    def secure(self) -> bool:
        return self.url.startswith("https:")

    def set_cookie(self, response: Response, name: str, value: str, seconds: float) -> None:
        response.set_cookie(
            name, value, max_age=int(seconds), secure=self.secure, httponly=True, samesite="lax"
        )


def address_for(settings: ServiceSettings, role: Role) -> str:
    return settings.bidding_url if role == "student" else settings.admin_url


def site_of(service: str, settings: ServiceSettings) -> Site | None:
    if (role := SITE_ROLES.get(service)) is None:
        return None
    url = address_for(settings, role)
    address = urlsplit(url)
    # Browsers share cookies among a host's ports, and the prefix keeps sibling hosts from them.
    prefix = "__Host-" if address.scheme == "https" else ""
    port = f"-{address.port}" if address.port else ""
    return Site(role, url, f"{prefix}coursebid-{service}{port}")
