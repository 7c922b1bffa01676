import os

import pytest
from fastapi import Response

from coursebid_shared.errors import BadInput, NotSignedIn
from coursebid_shared.settings import ServiceSettings, from_environment
from coursebid_shared.signin.site import site_of
from coursebid_shared.signin.tokens import Credential, sign
from coursebid_shared.signin.verifier import Verifier
from coursebid_shared.storage.database import Database

LEAST = {"nats_url": "nats://127.0.0.1:1", "database_url": "postgresql://", "secret": "s" * 32}


@pytest.fixture
def read(monkeypatch):
    def read(**settings):
        for name in [name for name in os.environ if name.startswith("COURSEBID_")]:
            monkeypatch.delenv(name)
        for name, value in (LEAST | settings).items():
            monkeypatch.setenv(f"COURSEBID_{name.upper()}", value)
        return from_environment(ServiceSettings)

    return read


def verifier(settings):
    made = Verifier("admin", settings, Database("postgresql://", "admin"))
    made.revocations.loaded = True
    return made


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"secret": ""}, "COURSEBID_SECRET: is not set"),
        ({"secret": "short"}, "COURSEBID_SECRET: .* 32"),
        ({"allowed_origins": "*"}, "COURSEBID_ALLOWED_ORIGINS: must be a scheme and a host"),
        ({"bidding_url": "https://example.edu/bids"}, "COURSEBID_BIDDING_URL: .* no path"),
        ({"oidc_issuer": "http://id.example.edu"}, "COURSEBID_OIDC_ISSUER: must begin with https"),
        ({"oidc_issuer": "https://id.example.edu"}, "needs COURSEBID_OIDC_CLIENT_ID"),
    ],
)
def test_a_service_does_not_start_with_unsafe_settings(read, settings, message):
    with pytest.raises(BadInput, match=message):
        read(**settings)


async def test_no_administrators_token_exists_unless_it_is_set(read):
    with pytest.raises(NotSignedIn):
        await verifier(read()).check("", "token")


async def test_changing_the_administrators_token_ends_its_sessions(read):
    settings = read(admin_token="old")
    root = await verifier(settings).check("old", "token")
    cookie = sign(settings, Credential("session", root.caller, 0, 2**40, origin=root.id))
    assert await verifier(settings).check(cookie, "session")
    with pytest.raises(NotSignedIn, match="revoked"):
        await verifier(read(admin_token="new")).check(cookie, "session")


def test_over_https_a_cookie_is_secure_and_bound_to_its_host(read):
    site, response = site_of("bidding", read(bidding_url="HTTPS://Bids.example.edu/")), Response()
    site.set_cookie(response, site.cookie, "x", 1)
    cookie = response.headers["set-cookie"]
    assert cookie.startswith("__Host-") and "; Secure" in cookie and "Path=/;" in cookie
