import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.campus import ok
from tests.signin.visitor import OWN_PAGE, Visitor, enrol, link_for

PLAN = {"interests": ["databases"]}


@pytest.fixture(autouse=True)
def ann(campus):
    enrol(campus, "ann")
    return campus.id("ann")


def test_a_link_survives_a_mail_scanner_and_signs_in_once(campus, visitor, ann):
    url = link_for(campus, "ann")["url"]
    scanned = visitor.http.get(url)
    assert scanned.status_code == 200 and not scanned.cookies

    assert ok(visitor.sign_in("bidding", url)) == {"id": ann, "role": "student", "name": ann}
    assert visitor.who("bidding") == ann
    again = Visitor(campus.stack).sign_in("bidding", url)
    assert again.status_code == 401 and "used already" in again.json()["detail"]


def test_of_those_who_race_for_a_link_one_gets_in(campus):
    body = {"token": link_for(campus, "ann")["url"].partition("#link=")[2]}

    def redeem(_):
        return campus.request("bidding", None, "POST", "/v1/session", OWN_PAGE, json=body)

    with ThreadPoolExecutor(8) as pool:
        assert sorted(r.status_code for r in pool.map(redeem, range(8))) == [201] + [401] * 7


def test_links_tokens_and_the_sessions_of_tokens_expire(campus, visitor, ann):
    url = link_for(campus, "ann", seconds=1)["url"]
    token = ok(campus.admin("POST", "/v1/tokens", json={"student": ann, "seconds": 1}))["token"]
    cookie = visitor.sign_in("bidding", token).headers["set-cookie"].partition(";")[0]
    time.sleep(2)

    assert "link has expired" in visitor.sign_in("bidding", url).json()["detail"]
    assert "expired" in campus.request("bidding", token, "GET", "/v1/me").json()["detail"]
    assert "has ended" in visitor.call("bidding", "GET", "/v1/me", {"Cookie": cookie}).text


def test_a_link_or_a_cookie_is_not_a_bearer_token(campus, visitor):
    link = link_for(campus, "ann")["url"].partition("#link=")[2]
    (cookie,) = visitor.sign_in("bidding", campus.token("ann")).cookies.values()
    for text in (link, cookie):
        assert campus.request("bidding", text, "GET", "/v1/session").status_code == 401
    assert visitor.sign_in("bidding", cookie).status_code == 401


def test_one_browser_holds_a_session_at_each_site(campus, visitor, ann):
    ok(visitor.sign_in("admin", campus.stack.addresses.admin_token))
    assert visitor.who("bidding") is None
    ok(visitor.sign_in("bidding", campus.token("ann")))
    assert (visitor.who("admin"), visitor.who("bidding")) == ("administrator", ann)

    ok(visitor.call("admin", "DELETE", "/v1/session"))
    assert (visitor.who("admin"), visitor.who("bidding")) == (None, ann)


def test_at_the_wrong_site_a_student_is_told_the_right_one_and_keeps_the_link(campus, visitor):
    url = link_for(campus, "ann")["url"]
    refused = visitor.sign_in("admin", url)
    assert refused.status_code == 403 and campus.stack.addresses.bidding in refused.text
    ok(visitor.sign_in("bidding", url))


def test_signing_out_ends_a_copy_of_the_cookie_and_spares_the_token(campus, visitor):
    cookie, *attributes = (
        visitor.sign_in("bidding", campus.token("ann")).headers["set-cookie"].split("; ")
    )
    assert {"HttpOnly", "SameSite=lax"} <= set(attributes)
    ok(visitor.call("bidding", "DELETE", "/v1/session"))

    assert visitor.call("bidding", "GET", "/v1/session", {"Cookie": cookie}).status_code == 401
    ok(campus.student("ann", "GET", "/v1/session"))


@pytest.mark.parametrize(
    "headers",
    [{}, {"X-Requested-With": "other"}, {**OWN_PAGE, "Sec-Fetch-Site": "same-site"}],
    ids=["a form", "another header", "a sibling site"],
)
def test_another_site_can_neither_use_a_session_nor_begin_one(campus, visitor, headers):
    body = {"token": campus.token("ann")}
    assert visitor.call("bidding", "POST", "/v1/session", headers, json=body).status_code == 403
    ok(visitor.sign_in("bidding", campus.token("ann")))

    assert visitor.call("bidding", "PUT", "/v1/me/plan", headers, json=PLAN).status_code == 403
    assert visitor.call("bidding", "DELETE", "/v1/session", headers).status_code == 403
    assert visitor.who("bidding")


@pytest.mark.parametrize(
    "wanted", ["//evil.example", "/\\evil.example", "https://evil.example", "/\t/evil.example"]
)
def test_the_page_never_leads_on_to_another_site(visitor, wanted):
    page = visitor.call("bidding", "GET", "/signin", params={"next": wanted}).text
    assert 'data-next="/"' in page and "evil" not in page
