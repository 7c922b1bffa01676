"""A browser without pages: it keeps cookies, and sends what the sites' own scripts send."""

import httpx

from tests.campus import course, ok

OWN_PAGE = {"X-Requested-With": "coursebid"}


class Visitor:
    def __init__(self, stack):
        self.addresses = stack.addresses
        self.http = httpx.Client(timeout=30, trust_env=False)

    def call(self, site, method, path, headers=OWN_PAGE, **options):
        url = getattr(self.addresses, site) + path
        return self.http.request(method, url, headers=headers, **options)

    def sign_in(self, site, token_or_link):
        body = {"token": token_or_link.rpartition("#link=")[2]}
        return self.call(site, "POST", "/v1/session", json=body)

    def who(self, site):
        response = self.call(site, "GET", "/v1/session")
        assert response.status_code in (200, 401), response.text
        return response.json().get("id")


def enrol(campus, *names):
    return campus.draft([course("a")], names)


def link_for(campus, name, **fields):
    return ok(campus.admin("POST", "/v1/signin-links", json={"student": campus.id(name), **fields}))
