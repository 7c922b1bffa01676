"""Finding courses, and building bids from them."""

from playwright.sync_api import expect

from tests.browser.student_site import ARABIC_ID, COURSES, HEBREW, MARKUP, Site, stored
from tests.browser.watching import PHONE, assert_accessible, assert_fits
from tests.campus import bid, course, ok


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
    assert_accessible(page)
    site.pick("Bases de données")
    expect(page.locator(".timetable .bad")).to_have_count(0)
    site.press("Bundle: DB")
    expect(site.dialog.get_by_role("button", name=MARKUP)).to_contain_text("Clashes with")
    assert_accessible(page)
    site.pick(HEBREW)
    site.points_for("DB + ALG").fill("70")
    site.press("Add a bid")
    assert_accessible(page)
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
    assert_accessible(page)
    site.press("Show all courses")
    expect(site.main).to_contain_text("300 courses")


def test_the_longest_names_fit_the_narrowest_screen(campus, student_page):
    word = "Donaudampfschifffahrt" * 3
    fields = {"title": word, "area": word, "instructor": word, "meets": ["Mon 09:00-10:00"]}
    auction = campus.start([course(word, **fields), course("B")], [word[:40]], name=word)
    auction.submit(word[:40], bid(f"{word}+B", 9, group=word), bid(word, 5, group=word))
    plan = {"wanted": [word], "interests": [word], "passed": ["x" + word]}
    ok(campus.student(word[:40], "PUT", "/v1/me/plan", json=plan))
    auction.decide()
    site = Site(page := student_page(word[:40], viewport=PHONE | {"width": 320}))
    site.press(f"{word} {word}")
    assert site.dialog.evaluate("dialog => dialog.scrollWidth <= dialog.clientWidth")
    site.press("Bid on this course")
    assert site.dialog.evaluate("dialog => dialog.scrollWidth <= dialog.clientWidth")
    site.press("Close")
    for tab in ("Courses", "My bids", "Standing", "Plan", "Agent", "Points"):
        site.go(tab)
        expect(page.locator(".loading")).to_have_count(0)
        assert_fits(page)
