"""How pages are served, and that the checks on them can fail."""

import re

import pytest

from tests.browser.watching import assert_accessible


def test_static_files_are_kept_for_ever_only_under_their_own_version(campus):
    def get(path):
        return campus.request("bidding", None, "GET", path)

    [(script, version)] = re.findall(r'src="(/static/student/(\w+)/main.js)"', get("/").text)
    assert get(script).headers["content-type"].startswith("text/javascript")
    assert "immutable" in get(script).headers["cache-control"]
    assert get(script.replace(version, "older")).headers["cache-control"] == "no-store"
    assert get(script.replace("main.js", "..%2Ffeature.py")).status_code == 404


def test_a_visitor_is_sent_to_sign_in_and_will_come_back(stack, new_page):
    page = new_page(stack.addresses.bidding)
    page.goto("/#/auctions/a/bids")
    page.wait_for_url("**/signin?next=%2F%23%2Fauctions%2Fa%2Fbids")


def test_the_checks_notice_what_they_are_there_for(stack, new_page, faults):
    page = new_page(stack.addresses.bidding)
    page.goto("/signin")
    page.evaluate("document.querySelector('main').append(document.createElement('input'))")
    with pytest.raises(AssertionError, match="label"):
        assert_accessible(page)
    with page.context.expect_event("console"):
        page.evaluate("document.body.setAttribute('style', 'color: red')")
    with page.context.expect_event("weberror"):
        page.evaluate("setTimeout(() => { throw new Error('broken'); })")
    page.goto(f"{stack.addresses.admin}/signin")
    page.context.close()
    assert "Content Security Policy" in faults[0]
    assert "broken" in faults[1]
    assert "another host" in faults[2]
    faults.clear()
