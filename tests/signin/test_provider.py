import time
from urllib.parse import parse_qs, urlsplit

import httpx
import jwt
import pytest

from coursebid.stack.launcher import Stack
from coursebid.stack.ports import free_ports
from tests.campus import course, eventually, ok
from tests.signin.provider import new_key, running_provider
from tests.signin.visitor import Visitor, enrol

pytestmark = pytest.mark.filterwarnings("ignore:get_jwt_config:DeprecationWarning")

AUDIENCE = "https://api.example.edu/coursebid"
FRONT_END = "https://portal.example.edu"
STUDENT = {"realm": {"roles": ["staff", "student"]}}
ADMINISTRATOR = {"realm": {"roles": ["coursebid-administrator"]}}


@pytest.fixture(scope="module")
def provider():
    with running_provider() as provider:
        yield provider


@pytest.fixture(scope="module")
def stack(provider):
    port = free_ports(3)
    settings = {
        **provider.register(f"http://127.0.0.1:{port}", f"http://127.0.0.1:{port + 1}"),
        "COURSEBID_OIDC_AUDIENCE": AUDIENCE,
        "COURSEBID_OIDC_ROLES_CLAIM": "realm.roles",
        "COURSEBID_OIDC_STUDENT_CLAIM": "number",
        "COURSEBID_ALLOWED_ORIGINS": f"https://other.example.edu, {FRONT_END}/",
    }
    with Stack(port=port, settings=settings) as stack:
        yield stack


@pytest.fixture
def ann(campus, provider):
    """Her subject at the provider."""
    subject = campus.id("subject")
    provider.add(subject, name="Ann", number=campus.id("ann"), **STUDENT)
    return subject


def at_provider(visitor, site, next="/"):
    return httpx.URL(
        visitor.call(site, "GET", "/signin/campus", params={"next": next}).headers["location"]
    )


def callback(visitor, authorization, subject):
    return httpx.URL(visitor.http.post(authorization, data={"sub": subject}).headers["location"])


def sign_in(visitor, site, subject, next="/"):
    return visitor.http.get(callback(visitor, at_provider(visitor, site, next), subject))


def bearer(campus, provider, service="bidding", key=None, **claims):
    usual = {"sub": campus.id("subject"), "aud": AUDIENCE, "number": campus.id("ann"), **STUDENT}
    token = provider.access_token(key, **usual | claims)
    return campus.request(service, token, "GET", "/v1/session")


def test_a_student_signs_in_at_the_provider_and_comes_back_to_their_page(campus, visitor, ann):
    back = sign_in(visitor, "bidding", ann, next="/#/auctions/1?tab=a%20b")

    assert (back.status_code, back.headers["location"]) == (303, "/#/auctions/1?tab=a%20b")
    session = ok(visitor.call("bidding", "GET", "/v1/session"))
    assert session == {"id": campus.id("ann"), "role": "student", "name": "Ann"}


def test_the_role_claim_decides_who_administers_and_the_log_names_them(visitor, provider, ann):
    refused = sign_in(visitor, "admin", ann)
    assert refused.status_code == 403 and "coursebid-administrator" in refused.text
    assert visitor.who("admin") is None

    provider.add("u17", name="Registrar", **ADMINISTRATOR)
    sign_in(visitor, "admin", "u17")
    made = ok(visitor.call("admin", "POST", "/v1/auctions", json={"courses": [course("a")]}))
    entries = ok(visitor.call("admin", "GET", f"/v1/auctions/{made['id']}/audit"))["entries"]
    assert entries[0]["actor"] == "Registrar (u17)"


@pytest.mark.parametrize("part", ["state", "nonce", "code_challenge"])
def test_an_answer_to_another_request_signs_nobody_in(stack, visitor, ann, part):
    other = at_provider(Visitor(stack), "bidding").params[part]
    authorization = at_provider(visitor, "bidding").copy_set_param(part, other)

    assert visitor.http.get(callback(visitor, authorization, ann)).status_code == 401
    assert visitor.who("bidding") is None


def test_an_answer_works_only_in_the_browser_that_asked(stack, visitor, ann):
    answer = callback(visitor, at_provider(visitor, "bidding"), ann)
    assert Visitor(stack).http.get(answer).status_code == 401
    assert visitor.http.get(answer).status_code == 303


def test_a_refusal_at_the_provider_is_explained(visitor):
    denied = visitor.http.post(at_provider(visitor, "bidding"), data={"action": "deny"})
    assert parse_qs(urlsplit(denied.headers["location"]).query)["error"] == ["access_denied"]
    assert "did not sign you in" in visitor.http.get(denied.headers["location"]).text


def test_a_student_id_stays_with_its_subject_until_revoked(campus, provider, visitor, ann):
    enrol(campus, "ann")
    sign_in(visitor, "bidding", ann)
    provider.add("newcomer", number=campus.id("ann"), **STUDENT)
    newcomer = Visitor(campus.stack)
    assert sign_in(newcomer, "bidding", "newcomer").status_code == 403
    assert bearer(campus, provider, sub="newcomer").status_code == 403
    assert bearer(campus, provider, number=campus.id("bob")).status_code == 403
    old = int(time.time()) - 1

    ok(campus.admin("POST", "/v1/revocations", json={"student": campus.id("ann")}))
    assert visitor.who("bidding") is None
    assert bearer(campus, provider, iat=old).status_code == 401
    sign_in(newcomer, "bidding", "newcomer")
    assert newcomer.who("bidding") == campus.id("ann")


def test_the_providers_bearer_tokens_work_on_every_api(campus, provider):
    auction = enrol(campus, "ann")
    both = {"realm": {"roles": ["student", "coursebid-administrator"]}}
    token = provider.access_token(sub="u", aud=["x", AUDIENCE], number=campus.id("ann"), **both)

    ok(campus.request("admin", token, "POST", f"{auction.path}/start"))
    ok(campus.request("auctioneer", token, "GET", auction.path))
    assert ok(campus.request("bidding", token, "GET", "/v1/me"))["id"] == campus.id("ann")


@pytest.mark.parametrize(
    ("claims", "status", "cause"),
    [
        ({"aud": "another service"}, 401, "audience"),
        ({"iss": "https://another.example.edu"}, 401, "not valid"),
        ({"exp": 1}, 401, "expired"),
        ({"realm": {"roles": "students"}}, 403, "role"),
        ({"number": None}, 403, "no id"),
        ({"number": "a\x00b"}, 403, "no id"),
        ({"sub": "a\x00b"}, 403, "no id"),
    ],
)
def test_a_bearer_token_with_a_wrong_claim_is_refused(campus, provider, claims, status, cause):
    response = bearer(campus, provider, **claims)
    assert response.status_code == status and cause in response.json()["detail"]


def test_forged_tokens_are_refused_without_flooding_the_provider(campus, provider):
    key, before, began = new_key(), provider.key_fetches, time.monotonic()
    assert {bearer(campus, provider, key=key, jti=str(n)).status_code for n in range(20)} == {401}
    assert provider.key_fetches - before <= 4 + (time.monotonic() - began) / 2

    claims = jwt.decode(
        provider.access_token(sub="u", aud=AUDIENCE, **ADMINISTRATOR),
        options={"verify_signature": False},
    )
    unsigned = jwt.encode(claims, None, "none")
    assert campus.request("admin", unsigned, "GET", "/v1/auctions").status_code == 401


def test_a_new_key_is_taken_up_and_the_old_one_dropped(campus, provider):
    ok(bearer(campus, provider))
    old = provider.access_token(sub=campus.id("subject"), aud=AUDIENCE, jti="1", **ADMINISTRATOR)
    provider.rotate_key()

    eventually(lambda: bearer(campus, provider).is_success, seconds=10)
    assert campus.request("bidding", old, "GET", "/v1/session").status_code == 401


def test_while_the_provider_is_down_tokens_work_and_sign_in_says_why(
    campus, provider, visitor, ann
):
    eventually(lambda: bearer(campus, provider).is_success, seconds=10)
    answer = callback(visitor, at_provider(visitor, "bidding"), ann)
    provider.is_down = True
    try:
        ok(bearer(campus, provider, jti="new"))
        page = visitor.http.get(answer)
    finally:
        provider.is_down = False
    assert page.status_code == 503 and "does not answer" in page.text


@pytest.mark.parametrize("service", ["admin", "bidding", "auctioneer"])
def test_only_allowed_origins_may_call_and_never_with_cookies(campus, service):
    def preflight(origin):
        asks = {
            "Origin": origin,
            "Access-Control-Request-Method": "PUT",
            "Access-Control-Request-Headers": "authorization,content-type,if-match,idempotency-key",
        }
        return campus.request(service, None, "OPTIONS", "/v1/auctions", asks)

    allowed = preflight(FRONT_END)
    assert allowed.is_success and allowed.headers["access-control-allow-origin"] == FRONT_END
    assert "access-control-allow-credentials" not in allowed.headers
    assert "access-control-allow-origin" not in preflight(FRONT_END + ".evil.example").headers

    refusal = campus.request(service, None, "GET", "/v1/auctions", {"Origin": FRONT_END})
    assert refusal.headers["access-control-allow-origin"] == FRONT_END
    assert "ETag" in refusal.headers["access-control-expose-headers"]
