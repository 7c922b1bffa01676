"""From the sign-in link to the statement of points, on the real stack."""

from playwright.sync_api import expect

from tests.browser.student_site import COURSES, HEBREW, MARKUP, Site, stored
from tests.browser.watching import PHONE, assert_accessible
from tests.campus import bid, ok
from tests.signin.visitor import link_for

ZOE = "Zoë <i>נועה</i>"


def test_a_first_bid_takes_three_taps_and_a_number_from_the_sign_in_link(campus, new_page):
    auction = campus.start(COURSES, ["ann"], schedule={"round_seconds": 290})
    page = new_page(campus.stack.addresses.bidding, viewport=PHONE, has_touch=True, is_mobile=True)
    site = Site(page, link_for(campus, "ann")["url"])

    def tap(name):
        expect(site.button(name)).to_be_in_viewport(ratio=1)
        site.button(name).tap()

    tap("Sign in")
    expect(page.locator(".urgent").first).to_contain_text("left")
    tap("Bid on ALG")
    expect(site.dialog).to_contain_text("You have 100 points. You pay only for bids that win.")
    assert_accessible(page)
    page.keyboard.type("25")
    tap("Add and submit")
    site.take_receipt()
    assert stored(auction, "ann") == [bid("ALG", 25)]
    # Its round would close in the middle of a later test.
    ok(auction.admin("POST", "/cancel"))


def test_a_student_on_a_phone_bids_loses_raises_wins_and_pays(campus, student_page):
    auction = campus.start(COURSES, [ZOE, "rival"], name=f"{MARKUP} été")
    auction.submit("rival", bid("DB", 40))
    site = Site(page := student_page(ZOE, viewport=PHONE, has_touch=True))
    expect(page.get_by_role("heading", level=1)).to_have_text(f"{MARKUP} été")
    expect(page.get_by_role("banner")).to_contain_text(ZOE)
    expect(site.courses.filter(has_text=MARKUP)).to_have_count(1)
    expect(site.courses.last).to_contain_text("ML needs DB passed first.")

    site.bid("DB", 30)
    site.bid("ALG", 10)
    assert_accessible(page)
    site.press("Submit bids")
    expect(site.dialog.locator("bdi", has_text=HEBREW)).to_be_visible()
    assert_accessible(page)
    site.take_receipt()
    assert stored(auction, ZOE) == [bid("DB", 30), bid("ALG", 10)]

    site.go("Standing")
    expect(site.main).to_contain_text("No result yet")
    auction.decide()
    lost = site.main.get_by_role("listitem").filter(has_text="Not winning")
    expect(lost).to_contain_text("DB is full")
    expect(lost).to_contain_text("It would have won at 41 points.")
    assert_accessible(page)
    expect(site.main).to_contain_text("Round 2")
    site.press("Raise to 41: DB")
    expect(lost).to_contain_text("Now 41")
    site.submit(round=2)

    site.go("Courses")
    expect(site.main).to_contain_text("Round 1: 1 of 2 bids winning.")
    expect(site.courses.filter(has_text="données")).to_contain_text("2 bidders, 1 seat")
    expect(site.courses.filter(has_text="données")).to_contain_text("Seat price 30 in round 1")
    site.press("DB Bases de données")
    cells = site.dialog.locator("tbody tr:first-child td")
    expect(cells).to_have_text(["Round 1", "2", "1 of 1", "40", "30"])
    assert_accessible(page)
    page.keyboard.press("Escape")

    site.go("Standing")
    auction.finish()
    mine = page.locator("section", has=page.get_by_role("heading", name="Your courses"))
    expect(mine.locator(".listing > li")).to_contain_text([HEBREW, "Bases de données"])
    expect(site.figure("Points left")).to_have_text("49")
    assert_accessible(page)
    page.get_by_label("Round").select_option("1")
    earlier = site.main.get_by_role("listitem").filter(has_text="You bid 30 points")
    expect(earlier).to_contain_text("Was not winning")
    site.go("Points")
    expect(page.locator("tbody td:nth-child(2)")).to_have_count(3)
    expect(page.locator("tbody tr", has_text="données")).to_contain_text("−41")
    expect(page.locator("tbody td").last).to_have_text("49")
    assert_accessible(page)


def test_a_first_bid_needs_only_the_keyboard(campus, student_page):
    auction = campus.start(COURSES, ["ann"])
    site = Site(page := student_page("ann"))

    def tab_to(target):
        expect(target).to_be_visible()
        for _ in range(30):
            page.keyboard.press("Tab")
            if target.evaluate("e => e === document.activeElement"):
                return
        raise AssertionError(f"Tab never reaches {target}")

    tab_to(page.get_by_role("searchbox"))
    page.keyboard.type("DONNEES")
    expect(site.courses).to_have_count(1)
    tab_to(site.button("Bid on DB"))
    page.keyboard.press("Enter")
    ok(auction.admin("POST", "/pause"))
    expect(site.main).to_contain_text("paused")
    ok(auction.admin("POST", "/resume"))
    expect(site.main).not_to_contain_text("paused")
    # The catalogue has been drawn again behind the dialog.
    page.keyboard.type("25\n")
    expect(site.button("Edit the bid on DB")).to_be_focused()
    tab_to(site.points_for("DB"))
    page.keyboard.type("35")
    tab_to(site.button("Submit bids"))
    page.keyboard.press("Enter")
    expect(site.button("Done")).to_be_focused()
    page.keyboard.press("Enter")
    expect(site.main).to_be_focused()
    assert stored(auction, "ann") == [bid("DB", 35)]
