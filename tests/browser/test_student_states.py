"""The site through an auction's states: open, paused, binding, finished and cancelled."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from tests.browser.student_site import COURSES, Site, named, stored
from tests.browser.watching import PHONE, assert_accessible
from tests.campus import bid, course, eventually, ok


def test_the_deadline_is_in_the_students_zone_and_counted_by_the_servers_clock(
    campus, student_page
):
    auction = campus.start(COURSES, ["ann"], schedule={"round_seconds": 2.5 * 3600})
    page = student_page("ann", timezone_id="Asia/Kathmandu")
    page.clock.set_system_time(datetime.now(UTC) + timedelta(days=3))
    Site(page)
    closes = datetime.fromisoformat(auction.status()["closes_at"])
    there = closes.astimezone(ZoneInfo("Asia/Kathmandu"))
    expect(page.locator("time")).to_contain_text(f"{there.hour}:{there:%M} GMT+5:45")
    expect(page.get_by_role("timer").first).to_have_text("2 h 29 min")

    def closed_three_hours_on():
        page.clock.fast_forward("03:00:00")
        return "Round 1 has closed" in page.get_by_role("main").inner_text()

    # A late answer from the server sets the page's clock right again, which undoes a jump.
    eventually(closed_three_hours_on)


def test_a_draft_waits_out_a_pause(campus, student_page):
    auction = campus.start(COURSES, ["ann"])
    site = Site(student_page("ann"))
    site.bid("DB", 30)
    ok(auction.admin("POST", "/pause"))
    expect(site.main).to_contain_text("Round 1 is paused")
    expect(site.bar).to_contain_text("Bidding is paused. Your draft is kept")
    site.press("Submit bids")
    expect(site.bar).to_contain_text("The auction is paused")
    ok(auction.admin("POST", "/resume"))
    expect(site.bar).to_contain_text("Not submitted yet")
    site.submit()
    assert stored(auction, "ann") == [bid("DB", 30)]


def test_a_binding_round_turns_a_winning_bid_into_a_seat(campus, student_page):
    auction = campus.start(COURSES, ["ann", "bob"], rounds="binding", pricing="clearing")
    auction.submit("ann", bid("DB", 60))
    auction.submit("bob", bid("DB", 20))
    site = Site(student_page("ann"))
    expect(site.points_for("DB")).to_have_value("60")
    auction.decide()
    expect(site.courses.filter(has_text="données")).to_contain_text("Your seat")
    expect(site.points_for("DB")).to_be_hidden()
    expect(site.figure("You have")).to_have_text("80")
    site.go("Standing")
    expect(site.main).to_contain_text("You bid 60 points, at a price of 20")
    expect(site.main).to_contain_text("Your courses so far")
    expect(site.figure("You paid")).to_have_text("20")
    assert_accessible(site.page)


def test_cancellations_show_their_refunds_and_the_next_year_shows_the_prices(campus, student_page):
    # Past prices go by a course's id, which no other test may share.
    art = campus.id("art")
    courses = [course(art, title="Art"), course("B")]
    auction = campus.start(courses, ["ann", "bob"], name="Last year")
    auction.submit("ann", bid(art, 30), bid("B", 10))
    auction.submit("bob", bid(art, 20))
    auction.finish()
    site = Site(page := student_page("ann", viewport=PHONE))
    expect(site.figure("You paid")).to_have_text("40")
    ok(auction.admin("POST", "/cancel-course", json={"course": "B"}))
    expect(site.main).to_contain_text("B was cancelled. You got 10 points back.")
    expect(site.main.locator(".badge")).to_contain_text(["Won", "Course cancelled"])
    expect(site.figure("You paid")).to_have_text("30")
    expect(site.figure("Points left")).to_have_text("70")

    auction = campus.start(courses, ["ann"])
    page.reload()
    expect(site.courses.filter(has_text=art)).to_contain_text("Seat price 20 last time")
    site.go("Standing")
    ok(auction.admin("POST", "/cancel"))
    expect(site.main).to_contain_text("This auction was cancelled")
    assert_accessible(page)
    site.go("Courses")
    expect(site.courses).to_have_count(2)
    expect(site.button(f"Bid on {art}")).to_be_hidden()


def test_each_of_several_auctions_has_a_draft_of_its_own(campus, student_page):
    campus.draft(COURSES, ["ann"])
    site = Site(page := student_page("ann"))
    expect(site.main).to_contain_text("Nothing to bid on yet")
    campus.start(COURSES, ["ann"], name="Autumn")
    campus.start(COURSES, ["ann"], name="Spring")
    site.press("Look again")
    page.get_by_role("link", name="Autumn").click()
    site.bid("DB", 5)
    page.get_by_role("link", name="All auctions").click()
    page.get_by_role("link", name="Spring").click()
    expect(site.button("Bid on DB")).to_be_visible()
    expect(site.bar).to_be_hidden()
    page.goto("/#/auctions/nowhere")
    expect(site.main).to_contain_text("There is no such page")
    assert_accessible(page)
    page.get_by_role("link", name="Your auctions").click()
    unsent = page.get_by_role("listitem").filter(has_text="Changes not submitted")
    expect(unsent).to_contain_text(["Autumn"])
    assert_accessible(page)
    page.get_by_role("link", name="Autumn").click()
    expect(page.get_by_role("textbox", name=named("Points for DB"))).to_have_value("5")


def test_a_page_that_could_not_load_says_so_and_tries_again(campus, student_page):
    campus.start(COURSES, ["ann"])
    page = student_page("ann")
    page.route("**/catalogue", lambda route: route.abort(), times=1)
    site = Site(page)
    expect(page.get_by_role("alert")).to_contain_text("cannot be reached")
    assert_accessible(page)
    site.press("Try again")
    expect(site.courses).to_have_count(len(COURSES))
