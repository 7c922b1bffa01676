"""Whatever befalls an edit, it is kept and the student is told."""

import pytest
from playwright.sync_api import expect

from tests.browser.student_site import COURSES, Site, stored
from tests.browser.watching import assert_accessible
from tests.campus import bid, ok


@pytest.fixture
def auction(campus):
    return campus.start(COURSES, ["ann", "bob"])


@pytest.fixture
def site(auction, student_page):
    """Ann has one bid that she has not submitted."""
    site = Site(student_page("ann"))
    site.bid("DB", 30)
    return site


def test_two_tabs_share_one_draft(auction, site):
    second = Site(site.page.context.new_page())
    second.bid("ALG", 10)
    expect(site.points_for("ALG")).to_have_value("10")
    site.submit()
    expect(second.bar).to_be_hidden()
    expect(second.points_for("DB")).to_have_value("30")
    second.points_for("DB").fill("31")
    second.submit()
    assert stored(auction, "ann") == [bid("DB", 31), bid("ALG", 10)]


@pytest.mark.parametrize(
    ("choice", "outcome"),
    [
        ("Submit both changes", [bid("ALG", 7), bid("DB", 30)]),
        ("Submit my draft", [bid("DB", 30)]),
        ("Keep these, drop my draft", [bid("ALG", 7)]),
    ],
)
def test_a_change_on_another_device_is_not_overwritten_unasked(auction, site, choice, outcome):
    auction.submit("ann", bid("ALG", 7))
    site.press("Submit bids")
    expect(site.dialog).to_contain_text("changed elsewhere")
    assert stored(auction, "ann") == [bid("ALG", 7)]
    if len(outcome) > 1:
        assert_accessible(site.page)
    site.press(choice)
    expect(site.bar).to_be_hidden()
    assert stored(auction, "ann") == outcome


def test_an_edit_just_after_the_deadline_is_kept_for_the_next_round(campus, student_page):
    auction = campus.start(COURSES, ["ann", "bob"], approval="each_round")
    auction.submit("bob", bid("ALG", 1))
    site = Site(student_page("ann"))
    site.bid("DB", 30)
    auction.close()
    auction.wait(lambda status: status["state"] == "awaiting_approval")
    site.press("Submit bids")
    expect(site.bar).to_contain_text("Round 1 has closed")
    expect(site.bar).to_contain_text("Your draft is kept")
    assert_accessible(site.page)
    ok(auction.admin("POST", "/rounds/1/approve"))
    expect(site.bar).to_contain_text("Not submitted yet")
    site.submit(round=2)
    assert stored(auction, "ann") == [bid("DB", 30)]


def test_a_draft_that_missed_the_end_says_so_even_after_a_reload(auction, site):
    auction.finish()
    expect(site.bar).to_contain_text("Never submitted")
    site.reload()
    site.bar.get_by_role("link").click()
    expect(site.main).to_contain_text("Your draft, never submitted")
    expect(site.main.locator(".listing")).to_contain_text("Bases de données")
    expect(site.button("Submit bids")).to_be_hidden()


def test_an_edit_made_offline_is_submitted_once_the_connection_is_back(auction, site):
    site.page.context.set_offline(True)
    expect(site.main).to_contain_text("There is no connection")
    site.bid("ALG", 10)
    site.press("Submit bids")
    expect(site.bar).to_contain_text("Not confirmed")
    assert_accessible(site.page)
    site.page.context.set_offline(False)
    site.take_receipt()
    expect(site.main).not_to_contain_text("There is no connection")
    assert stored(auction, "ann") == [bid("DB", 30), bid("ALG", 10)]


def test_a_submission_whose_answer_was_lost_is_found_to_have_counted(auction, site):
    def lose_the_answer(route):
        route.fetch()
        route.abort()

    site.intercept_submissions(lose_the_answer)
    site.press("Submit bids")
    site.take_receipt()
    assert stored(auction, "ann") == [bid("DB", 30)]


def test_an_edit_made_while_submitting_stays_a_draft(auction, site):
    on_its_way = []
    site.intercept_submissions(on_its_way.append)
    with site.page.expect_request(lambda request: request.method == "PUT"):
        site.press("Submit bids")
    expect(site.bar).to_contain_text("Sending")
    site.points_for("DB").fill("45")
    on_its_way[0].fallback()
    expect(site.dialog).to_contain_text("30 points")
    site.press("Done")
    expect(site.bar).to_contain_text("Not submitted yet")
    site.reload()
    expect(site.points_for("DB")).to_have_value("45")
    site.press("Discard")
    assert_accessible(site.page)
    site.press("Discard", within=site.dialog)
    expect(site.points_for("DB")).to_have_value("30")


def test_a_browser_that_stores_nothing_is_not_said_to_keep_the_draft(auction, student_page):
    page = student_page("ann")
    page.add_init_script("Storage.prototype.setItem = () => { throw new Error('full'); }")
    site = Site(page)
    site.bid("DB", 30)
    ok(auction.admin("POST", "/pause"))
    expect(site.bar).to_contain_text("kept only while this page stays open")


def test_a_draft_outlives_an_expired_session(campus, auction, site):
    site.page.context.clear_cookies()
    # The page may notice by itself first, and put the button away.
    site.bar.get_by_text("Submit bids").dispatch_event("click")
    expect(site.bar).to_contain_text("Your session has ended")
    site.press("Sign in", within=site.bar)
    site.page.get_by_label("Token").fill(campus.token("ann"))
    site.press("Sign in")
    site.submit()
    assert stored(auction, "ann") == [bid("DB", 30)]


def test_signing_out_asks_first_and_leaves_no_draft_on_the_device(site):
    site.press("Sign out")
    expect(site.dialog).to_contain_text("not submitted")
    site.press("Sign out", within=site.dialog)
    site.page.wait_for_url("**/signin")
    assert site.page.evaluate("localStorage.length") == 0
