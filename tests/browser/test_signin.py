from playwright.sync_api import expect

from tests.browser.watching import PHONE, assert_accessible
from tests.signin.visitor import enrol, link_for

NAME = "<b>Zoë</b> سارة"
BLANK = '<link rel="icon" href="data:,">'


def stop_at(page, url):
    """The page that follows sign-in has tests of its own."""
    page.route(url, lambda route: route.fulfill(body=BLANK, content_type="text/html"))


def test_a_link_waits_for_a_click_and_later_leads_its_owner_back_in(campus, new_page):
    enrol(campus, NAME)
    site, url = campus.stack.addresses.bidding, link_for(campus, NAME)["url"]
    scanner, student = new_page(site), new_page(site, viewport=PHONE)
    stop_at(student, f"{site}/")
    scanner.goto(url)
    expect(scanner.get_by_text(campus.id(NAME))).to_be_visible()

    student.goto(url)
    expect(student.get_by_text(campus.id(NAME))).to_be_visible()
    assert_accessible(student)
    student.get_by_role("button", name="Sign in").click()
    student.wait_for_url(lambda address: "/signin" not in address)
    assert student.request.get("/v1/session").json()["id"] == campus.id(NAME)
    assert student.evaluate("document.cookie") == ""

    student.goto(url, wait_until="commit")
    student.wait_for_url(lambda address: "/signin" not in address)
    scanner.get_by_role("button", name="Sign in").click()
    expect(scanner.get_by_role("alert")).to_contain_text("used already")


def test_a_pasted_token_signs_in_by_keyboard_and_a_wrong_one_says_so(stack, new_page):
    page = new_page(stack.addresses.admin)
    wanted = f"{stack.addresses.admin}/somewhere"
    stop_at(page, wanted)
    page.goto("/signin?next=/somewhere")
    field = page.get_by_label("Token or sign-in link")
    field.fill("wrong")
    field.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("not valid")
    expect(field).to_be_focused()
    assert_accessible(page)

    field.fill(f" {stack.addresses.admin_token} ")
    field.press("Enter")
    page.wait_for_url(wanted)
    assert page.request.get("/v1/session").json()["role"] == "administrator"
