import pytest
from playwright.sync_api import expect

from tests.browser.console import ARABIC, HEBREW, MARKUP, Console
from tests.campus import RunningAuction, course, ok

LARGEST_SEED = 2**63 - 1


@pytest.fixture
def console(administrator_page):
    return Console(administrator_page)


def setup_of(auction):
    return ok(auction.admin("GET", "/setup"))


def test_every_rule_and_setting_is_stored_as_it_was_entered(console, campus):
    courses = [course("a", area="__proto__", instructor=ARABIC), course("b", title=HEBREW)]
    auction = campus.draft(courses, [], seed=LARGEST_SEED)
    console.open(auction, "rules")
    console.type("Most courses that run", "1,200")
    console.type("At least, in __proto__", "1")
    console.type(f"Teaching load of {ARABIC}", "1.5")
    console.press("Add a list : Together")
    console.pick("Together, list 1", "A", HEBREW)
    console.press("Add a list : Antirequisites")
    console.pick("Antirequisites, list 1", "a", "elsewhere")
    console.press("Add a list : Not together")
    console.press("Open the course", "Add a section")
    console.type("Further seats", "7")
    console.press("Add a meeting")
    console.type("From", "09:00")
    console.type("To", "10:30")
    console.check()
    console.press("Done")
    console.tab("Settings")
    console.type("Length of a round", "2")
    console.field("Unit").select_option("hour")
    console.type("End of the auction", "2099-07-01T12:00")
    console.page.get_by_label("Binding rounds").check()
    console.check()
    console.save()

    setup = setup_of(auction)
    assert setup["limits"] == {
        "max_offered": 1200,
        "resources": {},
        "not_together": [],
        "together": [["a", "b"]],
        "areas": {"__proto__": {"at_least": 1, "at_most": None}},
        "teaching_load": {ARABIC: 1.5},
    }
    first = setup["courses"][0]
    assert (first["extra_sections"][0]["seats"], first["meets"]) == (7, ["Mon 09:00-10:30"])
    assert (setup["antirequisites"], setup["rounds"]) == ([["a", "elsewhere"]], "binding")
    assert setup["schedule"]["round_seconds"] == 7200
    assert (setup["schedule"]["ends_at"], setup["seed"]) == ("2099-07-01T11:00:00Z", LARGEST_SEED)


def test_an_auction_is_typed_in_from_nothing(console, campus):
    console.page.goto("/#/new")
    console.press("Start empty")
    console.tab("Courses")
    console.sees("No courses yet")
    console.press("Add a course")
    console.type("Code", HEBREW)
    console.type("Seats", "12")
    console.press("Done")
    console.save()
    console.tab("Students")
    console.press("Add a student")
    console.type("Student id", campus.id("007"))
    console.type("Points, if new to the programme", "1,000")
    console.type("Most courses", "2")
    console.press("Save")
    expect(console.line("007")).to_contain_text("1,000 points")
    setup = setup_of(RunningAuction(campus, console.page.url.split("/")[-2]))
    assert [(each["id"], each["seats"]) for each in setup["courses"]] == [(HEBREW, 12)]
    assert setup["approval"] == "final"


def test_the_courses_that_a_search_finds_are_marked_at_once(console, campus):
    courses = [course(f"c{n}", area="Théorie" if n % 2 else "Practice") for n in range(60)]
    auction = campus.draft(courses, [])
    console.open(auction, "courses").type("Search courses", "theorie")
    console.press("Mark all found", "Mark")
    console.save()
    statuses = [each["status"] for each in setup_of(auction)["courses"]]
    assert statuses == ["negotiable", "must_offer"] * 30


def test_a_mistyped_limit_is_refused_and_not_dropped(console, campus):
    auction = campus.draft([course("a")], [], limits={"max_offered": 3})
    console.open(auction, "rules").type("Most courses that run", "1,5")
    console.press("Save")
    expect(console.page.get_by_role("alert").last).to_contain_text("Most courses: must be a whole")
    assert setup_of(auction)["limits"]["max_offered"] == 3


def test_a_stale_edit_is_refused_and_loses_nobodys_work(console, campus):
    auction = campus.draft([course("a"), course("b")], [])
    console.open(auction, "courses").type("Seats of a", "10")
    console.page.on("dialog", lambda leaving: leaving.accept())
    console.page.reload()
    ok(auction.admin("PUT", "/setup", json={"courses": [course("a", 20), course("b", 30)]}))
    console.press("Save")
    console.sees("the auction was changed while you were editing")
    expect(console.field("Seats of a")).to_have_value("10")
    assert [each["seats"] for each in setup_of(auction)["courses"]] == [20, 30]
    console.save()
    assert [each["seats"] for each in setup_of(auction)["courses"]] == [10, 30]


def test_the_roster_is_uploaded_searched_and_edited(console, campus):
    auction = campus.draft([course("a")], [])
    console.open(auction, "students").press("Upload the roster")
    names = [*(f"Student {number}" for number in range(60)), "Zoë"]
    rows = "".join(f"{campus.id(str(n))},100,2,{name}\n" for n, name in enumerate(names))
    console.choose_files(roster=f"id,points,max_courses,name\n{rows}")
    console.sees("Added 61 students")
    console.check()
    console.press("Apply")
    console.sees("1 to 25 of 61")
    console.type("Search students", "zoe")
    console.press(f"Edit: {campus.id('60')}")
    console.type("Name", MARKUP)
    roster = ok(auction.admin("GET", "/students"))
    roster["students"][60]["max_courses"] = 5
    ok(auction.admin("PUT", "/students", json=roster))
    console.press("Save")
    console.sees("someone else set max courses")
    console.check()
    console.press("Save")
    expect(console.page.get_by_role("dialog")).to_have_count(0)
    last = ok(auction.admin("GET", "/students"))["students"][60]
    assert (last["name"], last["max_courses"]) == (MARKUP, 5)
    console.type("Search students", "onerror")
    expect(console.line(MARKUP)).to_be_visible()
    console.check()


def test_a_link_from_the_roster_signs_the_student_in(console, campus, new_page):
    console.open(campus.draft([course("a")], ["ann"]), "students")
    console.sees(f"{campus.stack.addresses.bidding}. That address works on this computer alone")
    (row,) = console.download_rows("Links as CSV")
    assert row["student"] == campus.id("ann")
    console.press(f"Sign-in link: {campus.id('ann')}")
    expect(console.page.get_by_role("dialog")).to_be_visible()
    console.check()
    student = new_page(campus.stack.addresses.bidding)
    student.goto(console.field("Link").input_value())
    student.get_by_role("button", name="Sign in").click()
    expect(student.get_by_role("button", name="Sign out")).to_be_visible()
    assert student.request.get("/v1/session").json()["id"] == campus.id("ann")


def test_with_campus_sign_in_students_are_sent_to_the_address(console, campus):
    page = console.open(campus.draft([course("a")], ["ann"])).page
    # As the server fills it in when it has a provider.
    page.locator("meta[name=campus-sign-in]").evaluate("(tag, name) => tag.content = name", MARKUP)
    console.tab("Students")
    console.sees(f"{campus.stack.addresses.bidding}, where they sign in with {MARKUP}")
