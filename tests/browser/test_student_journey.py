"""From the catalogue to the statement of points, on the real stack."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from tests.browser.student_site import ARABIC_ID, COURSES, HEBREW, MARKUP, Site, named, stored
from tests.browser.watching import PHONE, assert_accessible
from tests.campus import bid, course, ok

ZOE = "Zoë <i>נועה</i>"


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
    site.submit(round=2)

    site.go("Courses")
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
    page.get_by_label("Round").select_option("1")
    expect(site.main).to_contain_text("You bid 30 points")
    site.go("Points")
    expect(page.locator("tbody td:nth-child(2)")).to_have_count(3)
    expect(page.locator("tbody tr", has_text="données")).to_contain_text("−41")
    expect(page.locator("tbody td").last).to_have_text("49")
    assert_accessible(page)


def test_bundles_and_groups_are_built_by_clicking_with_points_and_clashes_shown(
    campus, student_page
):
    auction = campus.start(COURSES, ["ann"])
    site = Site(page := student_page("ann"))
    site.bid("DB", 50)
    expect(site.courses.filter(has_text=MARKUP)).to_contain_text("Clashes with")
    site.bid("OS", 30)
    site.go("My bids")
    expect(site.main).to_contain_text("meet at the same time")
    expect(page.get_by_role("list", name="Monday").locator(".bad")).to_have_count(2)
    expect(site.figure("Points left")).to_have_text("50")
    assert_accessible(page)

    site.press("Either/or: OS")
    site.pick("Bases de données")
    expect(page.locator(".timetable .bad")).to_have_count(0)
    site.press("Bundle: DB")
    site.pick(HEBREW)
    site.points_for("DB + ALG").fill("70")
    site.press("Add a bid")
    site.pick(ARABIC_ID)
    site.give(5)
    expect(site.figure("Points left")).to_have_text("25")
    site.submit()
    group = {"group": "DB or another"}
    expected = [bid("DB+ALG", 70, **group), bid("OS", 30, **group), bid(ARABIC_ID, 5)]
    assert stored(auction, "ann") == expected

    site.press("Remove: OS")
    site.press("Take ALG out of the bundle")
    site.points_for("DB").fill("1.5")
    site.press("Submit bids")
    expect(site.bar).to_contain_text("whole number")
    site.points_for("DB").fill("101")
    expect(site.points_for("DB")).to_have_accessible_description(
        "The bid is 101 points, and only 100 are available."
    )
    site.press("Submit bids")
    expect(site.bar).to_contain_text("only 100 are available")
    assert stored(auction, "ann") == expected
    site.points_for("DB").fill("60")
    site.submit()
    assert stored(auction, "ann") == [bid("DB", 60), bid(ARABIC_ID, 5)]


def test_typed_bids_point_at_their_fault_and_outlive_a_dismissed_dialog(campus, student_page):
    auction = campus.start(COURSES, ["ann"])
    site = Site(page := student_page("ann"), f"/#/auctions/{auction.id}/bids")
    site.press("Type your bids")
    box = site.dialog.get_by_label("Bids", exact=True)
    box.fill("DB for 9 # 🙂\nALGO for 5")
    site.press("Use these bids")
    expect(site.dialog).to_contain_text('Did you mean "ALG"?')
    assert box.evaluate("b => b.value.slice(b.selectionStart, b.selectionEnd)") == "ALGO"
    assert_accessible(page)
    page.keyboard.press("Escape")
    site.press("Type your bids")
    expect(box).to_have_value("DB for 9 # 🙂\nALGO for 5")
    box.fill("db and alg for 9 xor OS for 5")
    site.press("Use these bids")
    expect(page.get_by_role("group", name="Either/or").get_by_role("textbox")).to_have_count(2)
    site.submit()
    assert [b["courses"] for b in stored(auction, "ann")] == [["DB", "ALG"], ["OS"]]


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
    page.keyboard.type("25\n")
    expect(site.button("Edit the bid on DB")).to_be_focused()
    tab_to(site.points_for("DB"))
    page.keyboard.type("35")
    tab_to(site.button("Submit bids"))
    page.keyboard.press("Enter")
    expect(site.button("Done")).to_be_focused()
    assert stored(auction, "ann") == [bid("DB", 35)]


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
    ok(auction.admin("POST", "/pause"))
    expect(page.get_by_role("main")).to_contain_text("Round 1 is paused")


def test_three_hundred_courses_are_searched_and_filtered_a_screenful_at_a_time(
    campus, student_page
):
    many = [
        course(f"C {n}", title=f"Course {n}", area=f"Area {n % 3}", meets=[f"{day} 09:00-10:00"])
        for n, day in enumerate(["Mon", "Tue"] * 150)
    ]
    campus.start(many, ["ann"])
    site = Site(page := student_page("ann"))
    expect(site.courses).to_have_count(40)
    site.press("Show more (260)")
    expect(site.button("C 40 Course 40")).to_be_focused()
    site.press("Filters")
    page.get_by_label("Area").select_option("Area 1")
    page.get_by_label("Day").select_option(label="Tuesday")
    expect(site.main).to_contain_text("50 courses, 50 open to you")
    page.get_by_role("searchbox").fill("c295")
    expect(site.courses).to_contain_text(["Course 295"])
    page.get_by_role("searchbox").fill("c294")
    site.press("Show all courses")
    expect(site.main).to_contain_text("300 courses")


def test_the_agent_proposes_from_the_plan_and_bids_only_with_consent(campus, student_page):
    auction = campus.start(COURSES, ["ann"])
    site = Site(page := student_page("ann", viewport=PHONE), f"/#/auctions/{auction.id}/plan")

    def add(label, text):
        page.get_by_label(label).fill(text)
        page.keyboard.press("Enter")
        expect(page.get_by_label(label)).to_have_value("")

    add("Add a course you want", "alg")
    elsewhere = {"wanted": ["ALG", "ML"]}
    ok(campus.student("ann", "PUT", "/v1/me/plan", json=elsewhere))
    add("Add an interest", MARKUP)
    site.press("Move ML up")
    expect(page.locator("ol > li")).to_contain_text(["Machine Learning", HEBREW])
    plan = ok(campus.student("ann", "GET", "/v1/me/plan"))
    assert plan == {"wanted": ["ML", "ALG"], "interests": [MARKUP], "passed": []}
    assert_accessible(page)

    site.go("Agent")
    page.get_by_label("Never pay more than").fill("60")
    site.press("Let it bid")
    expect(site.main).to_contain_text("It keeps what you can pay within 60 points")
    assert ok(auction.student("ann", "GET", "/agent"))["cap"] == 60
    page.get_by_label("Spend at most").fill("50")
    site.press("Propose bids")
    expect(site.main).to_contain_text("in your plan")
    assert_accessible(page)
    site.press("Stop it")
    expect(site.button("Let it bid")).to_be_visible()
    assert not ok(auction.student("ann", "GET", "/agent"))["consented"]
    site.press("Use as my draft")
    expect(site.points_for("ALG")).to_be_visible()
    assert stored(auction, "ann") == []
    site.submit()
    assert 0 < max(b["points"] for b in stored(auction, "ann")) <= 50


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
    expect(page.get_by_role("alert")).to_contain_text('There is no auction "nowhere"')
    assert_accessible(page)
    page.goto("/#/auctions")
    page.get_by_role("link", name="Autumn").click()
    expect(page.get_by_role("textbox", name=named("Points for DB"))).to_have_value("5")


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
