"""The study plan, and the agent that works from it."""

from playwright.sync_api import expect

from tests.browser.student_site import COURSES, HEBREW, MARKUP, Site, stored
from tests.browser.watching import PHONE, assert_accessible
from tests.campus import bid, eventually, ok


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


def test_what_the_agent_bid_between_rounds_is_shown(campus, student_page):
    auction = campus.start(COURSES, ["ann", "bob"])
    auction.submit("ann", bid("DB", 30))
    auction.submit("bob", bid("DB", 33))
    ok(auction.student("ann", "PUT", "/agent", json={"cap": 60}))
    auction.decide()
    [raised] = eventually(lambda: [b for b in stored(auction, "ann") if b["points"] > 33])
    site = Site(student_page("ann"), f"/#/auctions/{auction.id}/agent")
    expect(site.main).to_contain_text(f"Round 2. Raised DB from 30 to {raised['points']} points")
