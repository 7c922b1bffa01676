import io
import json
import zipfile

from playwright.sync_api import expect

from tests.browser.console import ARABIC, HEBREW, MARKUP, SOLVED, Console
from tests.campus import RunningAuction, bid, ok

COURSES = f"""Code\tTitle\tCapacity\tArea\tTeacher\tuses:budget
J1\t{MARKUP}\t1\t{HEBREW}\t{ARABIC}\t10
J2\t{HEBREW}\t2\t\t\t10
J3\tÉthique\t2\t\t\t10
"""
# A forecast takes five bidders.
CROWD = ("cy", "di", "ed")


def test_from_spreadsheets_to_a_published_offering_and_on_to_next_year(administrator_page, campus):
    console = Console(administrator_page)
    auction = upload(console, campus)
    set_the_rules(console)
    start_and_watch(console, auction)
    review(console)
    export(console, campus)
    cancel_a_course(console, campus)
    plan_next_year(console, campus)


def upload(console, campus):
    page = console.page
    page.goto("/")
    page.get_by_role("link", name="New auction").click()
    students = f"{campus.id('ann')}\t{MARKUP}\n{campus.id('bob')}\t{ARABIC}\n"
    students += "".join(f"{campus.id(name)}\n" for name in CROWD)
    console.choose_files(
        courses=COURSES.replace("\t1\t", "\tmany\t"), export=f"Student number\tName\n{students}"
    )
    console.sees("courses.csv, row 2")
    expect(console.button("Create the auction")).to_have_count(0)
    console.check()
    console.choose_files(courses=COURSES)
    console.sees("Found 3 courses and 5 students")
    console.type("Points for each student", "100")
    console.type("Name of the auction", f"{MARKUP} {HEBREW}")
    console.check()
    console.press("Create the auction")
    expect(page.get_by_role("heading", level=1)).to_have_text(f"{MARKUP} {HEBREW}")
    console.check()
    return RunningAuction(campus, page.url.rpartition("/")[2])


def set_the_rules(console):
    console.tab("Courses")
    console.field("Status of J1").select_option(label="Must offer")
    console.check()
    console.tab("Rules")
    console.type("Limit on budget", "5")
    console.press("Save")
    console.sees("need 10 of budget, and the limit is 5")
    console.check()
    console.type("Limit on budget", "20")
    console.save()


def start_and_watch(console, auction):
    console.tab("Overview")
    console.press("Start the auction", "Start")
    console.sees("Round 1 closes in")
    console.sees("Let the students in")
    console.check()
    auction.submit("ann", bid("J1+J2", 60))
    auction.submit("bob", bid("J1", 20), bid("J3", 30))
    for name in CROWD:
        auction.submit(name, bid("J1", 1))
    expect(console.line("J1")).to_contain_text("5 bidders · 1 seat")
    console.sees("of 5 students have bid")
    expect(console.page.get_by_text("Let the students in")).to_have_count(0)
    console.press("Close this round", "Close the round")
    console.sees("Round 2 closes in", **SOLVED)
    expect(console.line("J3")).to_contain_text("Does not run")
    console.sees("Proven best")
    console.sees("20 of 20")


def review(console):
    console.press("End and publish", "End the bidding")
    console.sees("The offering is ready to publish", **SOLVED)
    console.check()
    console.tab("What if")
    console.page.get_by_label("budget").fill("10")
    console.press("Ask")
    console.sees("+30", **SOLVED)
    console.press("Work it out")
    expect(console.line("J3")).to_contain_text("J2 would not run", **SOLVED)
    console.check()
    console.page.get_by_role("link", name="Review the winners").click()
    console.press("Veto J2", "Veto and solve again")
    expect(console.line("J3")).to_contain_text("Runs", **SOLVED)
    console.tab("Students")
    expect(console.line(ARABIC)).to_contain_text("J3")
    console.tab("Overview")
    console.press("Approve and publish", "Publish")
    console.sees("The offering is published")


def export(console, campus):
    console.tab("Exports")
    console.check()
    seats = [(row["name"], row["course"]) for row in console.download_rows("Enrolments as CSV")]
    assert seats == [(ARABIC, "J1"), (ARABIC, "J3")]
    public = zipfile.ZipFile(io.BytesIO(console.download("Round as Zip"))).read("result.json")
    assert json.loads(public)["points"] == 50 and campus.prefix.encode() not in public
    console.press("OneRoster")
    console.type("School", HEBREW)
    console.type("First day of term", "2027-09-01")
    console.type("Last day of term", "2027-12-20")
    console.check()
    assert (
        HEBREW
        in zipfile.ZipFile(io.BytesIO(console.download("Download"))).read("orgs.csv").decode()
    )
    console.tab("Welfare")
    console.sees("Seats filled", **SOLVED)
    console.check()


def cancel_a_course(console, campus):
    console.tab("Overview")
    console.press("Cancel J3")
    console.type("Reason, for the audit log", MARKUP)
    console.press("Cancel the course")
    expect(console.line("J3")).to_contain_text("Cancelled")
    console.tab("Students")
    expect(console.line(ARABIC)).to_contain_text("Enrolled in \u2068J1")
    expect(console.line(ARABIC)).not_to_contain_text("J3")
    console.tab("Audit log")
    expect(console.line("Cancel course")).to_contain_text(MARKUP)
    console.check()
    assert campus.points("bob") == 80


def plan_next_year(console, campus):
    console.page.goto("/#/years")
    ledger = [
        row for row in console.download_rows("Ledger as CSV") if campus.prefix in row["student"]
    ]
    assert {row["kind"] for row in ledger} == {"allotment", "charge", "refund"}
    console.check()
    console.page.goto("/#/new")
    console.type("Name of the copy", "Next year")
    console.press("Copy")
    console.tab("Forecast")
    expect(console.line("J1")).to_contain_text("will bid", **SOLVED)
    console.check()
    copy = RunningAuction(campus, console.page.url.split("/")[-2])
    before = ok(copy.admin("GET", "/setup"))
    console.page.get_by_role("button", name="Take the suggestion").first.click()
    assert ok(copy.admin("GET", "/setup")) == before
    console.save()
    assert ok(copy.admin("GET", "/setup"))["courses"] != before["courses"]
