"""The console, handled by the words that a person sees."""

import csv
import io

from playwright.sync_api import expect

from tests.browser.watching import DESKTOP, PHONE, assert_accessible

MARKUP = '<img src=x onerror="alert(1)"> & <b>Café</b>'
HEBREW = "מבוא לאלגוריתמים"
ARABIC = "ليلى الخطيب"
# For what waits on a solver, which other tests' auctions may be keeping busy.
SOLVED = {"timeout": 120_000}


class Console:
    def __init__(self, page):
        self.page = page

    def open(self, auction, tab=""):
        self.page.goto(f"/#/auctions/{auction.id}{tab and '/'}{tab}")
        expect(self.page.get_by_role("navigation")).to_be_visible()
        return self

    def tab(self, name):
        link = self.page.get_by_role("navigation").get_by_role("link", name=name)
        link.click()
        expect(link).to_have_attribute("aria-current", "page")

    def button(self, name):
        return self._scope().get_by_role("button", name=name, exact=True)

    def press(self, *names):
        """Each name after the first is a button of the dialog that the one before it opens.

        Those dialogs are checked on the way.
        """
        self.button(names[0]).click()
        for name in names[1:]:
            button = self.page.get_by_role("dialog").get_by_role("button", name=name, exact=True)
            expect(button).to_be_visible()
            self.check()
            button.click()

    def field(self, label):
        return self._scope().get_by_label(label, exact=True)

    def type(self, label, text):
        self.field(label).fill(text)

    def pick(self, label, *courses):
        for course in courses:
            self.type(label, course)
            self.field(label).press("Enter")

    def choose_files(self, **tables):
        files = [
            {"name": f"{name}.csv", "mimeType": "text/csv", "buffer": text.encode("utf-16")}
            for name, text in tables.items()
        ]
        self.page.locator("input[type=file]").set_input_files(files)

    def save(self):
        self.press("Save")
        expect(self.page.get_by_role("region", name="Unsaved changes")).to_be_hidden()

    def sees(self, text, **options):
        expect(self.page.get_by_text(text).filter(visible=True).first).to_be_visible(**options)

    def line(self, text):
        return self.page.locator(".lines > li").filter(has_text=text).first

    def download(self, name):
        with self.page.expect_download() as saved:
            self.press(name)
        return saved.value.path().read_bytes()

    def download_rows(self, name):
        return list(csv.DictReader(io.StringIO(self.download(name).decode("utf-8-sig"))))

    def check(self):
        """Accessible, within a phone's width, and with nobody's markup made into elements."""
        expect(self.page.locator(".loading")).to_have_count(0)
        self.page.set_viewport_size(PHONE)
        assert_accessible(self.page)
        self.page.set_viewport_size(DESKTOP)
        assert self.page.locator(":is(main, dialog) :is(img, b)").count() == 0

    def _scope(self):
        dialogs = self.page.get_by_role("dialog")
        return dialogs.last if dialogs.count() else self.page
