"""A small catalogue with awkward names, and the student's site as a student works it."""

import re

from playwright.sync_api import expect

from tests.campus import course, ok

MARKUP = '<img src=x onerror="alert(1)"> & <b>Co</b>'
HEBREW = "מבוא לאלגוריתמים"
ARABIC_ID = "عربي 101"

COURSES = [
    course("DB", title="Bases de données", area="Data", meets=["Mon 10:00-11:15"]),
    course("OS", 5, title=MARKUP, area="Systems", meets=["Mon 11:00-12:00", "Wed 11:00-12:00"]),
    course("ALG", 5, title=HEBREW, status="must_offer", meets=["Tue 09:00-10:30"]),
    course(ARABIC_ID, 5, title="اللغة العربية", meets=["Tue 10:30-12:00"]),
    course("ML", 5, title="Machine Learning", area="Data", prerequisites=[["DB"]]),
]


def named(text):
    """Matches an accessible name, whatever marks of direction stand in it."""
    marks = "[\u2068\u2069]*"
    letters = (re.escape(letter).replace("/", r"\/") for letter in text)
    return re.compile(f"^{marks}{marks.join(letters)}{marks}$")


def stored(auction, name):
    return ok(auction.student(name, "GET", "/submission"))["bids"]


class Site:
    def __init__(self, page, address="/"):
        self.page = page
        self.dialog = page.get_by_role("dialog")
        self.bar = page.get_by_role("region", name="Changes not submitted")
        self.main = page.get_by_role("main")
        self.courses = page.locator(".course")
        page.goto(address)

    def button(self, name, within=None):
        return (within or self.page).get_by_role("button", name=named(name))

    def press(self, name, within=None):
        self.button(name, within).click()

    def go(self, tab):
        link = self.page.get_by_role("navigation").get_by_role("link", name=tab)
        link.click()
        expect(link).to_have_attribute("aria-current", "page")

    def points_for(self, bundle):
        return self.page.get_by_role("textbox", name=named(f"Points for {bundle}"))

    def figure(self, label):
        return self.page.locator(f"dt:text-is('{label}') + dd")

    def bid(self, course, points):
        self.press(f"Bid on {course}")
        self.give(points)

    def give(self, points):
        self.dialog.get_by_label("Points").fill(str(points))
        self.press("Add to my bids")

    def pick(self, text):
        self.dialog.get_by_role("button", name=text).first.click()

    def submit(self, round=1):
        self.press("Submit bids")
        self.take_receipt(round)

    def take_receipt(self, round=1):
        expect(self.dialog).to_contain_text(f"count in round {round}")
        self.press("Done")
        expect(self.bar).to_be_hidden()

    def intercept_submissions(self, handle):
        self.page.route(
            "**/submission",
            lambda route: handle(route) if route.request.method == "PUT" else route.fallback(),
        )

    def reload(self):
        self.page.once("dialog", lambda question: question.accept())
        self.page.reload()
