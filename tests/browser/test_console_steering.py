import pytest
from playwright.sync_api import expect

from tests.browser.console import SOLVED, Console
from tests.campus import bid, course, ok


@pytest.fixture
def console(administrator_page):
    return Console(administrator_page)


def reach(page, name):
    """Presses Tab until the control of that name has the focus."""
    named = "() => document.activeElement.ariaLabel ?? document.activeElement.textContent"
    for _ in range(60):
        if page.evaluate(named) == name:
            return
        page.keyboard.press("Tab")
    pytest.fail(f"the keyboard does not reach {name}")


def test_an_auction_is_edited_started_and_steered_by_keyboard_alone(console, campus):
    auction = campus.draft([course("a")], ["ann"])
    page = console.open(auction, "courses").page

    def enter(name):
        expect(page.get_by_text(name, exact=True).last).to_be_visible()
        reach(page, name)
        page.keyboard.press("Enter")

    reach(page, "Seats of a")
    page.keyboard.type("12")
    enter("Save")
    console.sees("Saved.")
    for name in ("Overview", "Start the auction", "Start", "Pause"):
        enter(name)
    console.sees("Round 1 is paused")
    assert auction.student("ann", "PUT", "/submission", json={"bids": []}).status_code == 409
    enter("Resume")
    console.sees("Round 1 closes in")
    enter("Extend")
    page.keyboard.press("Escape")
    expect(console.button("Extend")).to_be_focused()
    assert ok(auction.admin("GET", "/setup"))["courses"][0]["seats"] == 12


def test_a_round_is_extended_and_the_auction_cancelled(console, campus):
    auction = campus.start([course("a")], ["ann"])
    console.open(auction).press("Extend")
    console.type("This round closes", "2001-01-01T12:00")
    console.press("Extend")
    console.sees("The new time must be later")
    console.check()
    console.type("This round closes", "2099-01-01T12:00")
    console.press("Extend")
    console.sees("Extended.")
    assert auction.status()["closes_at"] == "2099-01-01T12:00:00Z"
    console.press("Cancel the auction", "Cancel the auction")
    console.sees("This auction was cancelled")
    auction.wait("cancelled")


def test_a_round_that_needs_a_person_says_why_and_goes_on_once_mended(console, campus):
    courses = [course("a", 5, min_enrolment=2, area="Arts"), course("b")]
    limits = {"areas": {"Arts": {"at_least": 1}}}
    auction = campus.start(
        courses, ["ann"], name=campus.prefix, limits=limits, approval="each_round"
    )
    auction.submit("ann", bid("b", 5))
    auction.close()
    page = console.page
    page.goto("/")
    call = page.locator(".notice").filter(has_text=campus.prefix)
    expect(call).to_contain_text("Arts", **SOLVED)
    console.check()
    call.get_by_role("link").click()
    expect(page.get_by_role("alert")).to_contain_text("Round 1 cannot be decided without you")
    console.check()
    page.get_by_role("link", name="Change the rules").click()
    console.type("At least, in Arts", "")
    console.save()
    page.get_by_role("link", name="Review the winners").click(**SOLVED)
    console.press("Approve", "Approve the round")
    console.sees("Round 2 closes in")
    assert auction.winners(auction.result(1)) == {("ann", "b")}


def test_the_search_is_charted_while_it_runs(console, campus):
    auction = campus.start([course("a")], ["ann"])
    auction.submit("ann", bid("a", 5))
    page = console.open(auction).page

    # A real search of an auction this small is over before its first report.
    def still_searching(route):
        steps = [(0.5, 600, 1200), (2, 900, 1100), (4, 950, 1000)]
        progress = [dict(zip(("seconds", "points", "bound"), step, strict=True)) for step in steps]
        route.fulfill(
            json=ok(auction.admin("GET", "/rounds/1")) | {"state": "solving", "progress": progress}
        )

    page.route("**/rounds/1", still_searching)
    console.sees("Gap 5%")
    chart = page.get_by_role("img", name="points went from 600 to 950")
    expect(chart.locator("path")).to_have_count(2)
    console.check()
    page.unroute_all(behavior="wait")


def test_a_page_says_when_it_is_out_of_date_and_when_it_does_not_exist(console, campus):
    page = console.open(campus.draft([course("a")], [])).page
    page.context.set_offline(True)
    console.sees("This page is not up to date")
    page.context.set_offline(False)
    expect(page.get_by_text("This page is not up to date")).to_have_count(0)
    for address, text in (("auctions/none", "no such page"), ("access", "Another administrator")):
        page.goto(f"/#/{address}")
        console.sees(text)
        console.check()
