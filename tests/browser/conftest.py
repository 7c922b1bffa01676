import os

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.install import ADVICE, find_browser
from tests.browser.watching import DESKTOP, watch

SECONDS_TO_WAIT = 20

expect.set_options(timeout=SECONDS_TO_WAIT * 1000)


@pytest.fixture(scope="session")
def browser_path():
    if path := find_browser():
        return path
    if os.environ.get("CI") == "true":
        pytest.fail(ADVICE)
    pytest.skip(ADVICE)


@pytest.fixture(scope="module")
def browser(browser_path):
    """Playwright keeps an event loop running in this thread, so it ends before other modules."""
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=browser_path)


@pytest.fixture
def faults():
    """Whatever the test's pages did wrong. Any fault fails the test."""
    found = []
    yield found
    assert not found, "\n".join(found)


@pytest.fixture
def new_page(browser, faults):
    """Opens a page with cookies of its own, which may call the given origins and no other."""
    contexts = []

    def new_page(origin, *other_origins, **options):
        defaults = {"viewport": DESKTOP, "locale": "en-GB", "timezone_id": "Europe/London"}
        context = browser.new_context(base_url=origin, **defaults | options)
        context.set_default_timeout(SECONDS_TO_WAIT * 1000)
        watch(context, {origin, *other_origins}, faults)
        contexts.append(context)
        return context.new_page()

    yield new_page
    for context in contexts:
        context.close()


@pytest.fixture
def signed_in(new_page):
    def signed_in(origin, token, **options):
        page = new_page(origin, **options)
        headers = {"X-Requested-With": "coursebid"}
        expect(page.request.post("/v1/session", data={"token": token}, headers=headers)).to_be_ok()
        return page

    return signed_in


@pytest.fixture
def administrator_page(stack, signed_in):
    return signed_in(stack.addresses.admin, stack.addresses.admin_token)


@pytest.fixture
def student_page(campus, signed_in):
    def student_page(name, **options):
        return signed_in(campus.stack.addresses.bidding, campus.token(name), **options)

    return student_page
