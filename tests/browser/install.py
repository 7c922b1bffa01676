"""Finds a browser for the tests. Run as a module, it installs one if there is none.

It also runs without Playwright, so that a system package can come while the rest is set up.
"""

import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

SETTING = "COURSEBID_TEST_BROWSER"
ADVICE = (
    "No Chromium or Chrome was found. Run `python -m tests.browser.install`, "
    f"or give the path of one in {SETTING}."
)
NAMES = (
    # The same engine without the window around it, which takes a third less time.
    "chromium-headless-shell",
    "chromium",
    "google-chrome",
    "google-chrome-stable",
    "chromium-browser",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
)


def find_browser():
    if named := os.environ.get(SETTING):
        return shutil.which(named)
    return next(filter(starts, filter(None, map(shutil.which, NAMES))), None) or downloaded()


def starts(path):
    """Ubuntu's chromium-browser may be a stub that only asks for a snap."""
    return subprocess.run([path, "--version"], capture_output=True).returncode == 0


def downloaded():
    if not find_spec("playwright"):
        return None
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        path = playwright.chromium.executable_path
    return path if Path(path).exists() else None


def ways_to_install():
    download = [sys.executable, "-m", "playwright", "install", "--no-shell", "chromium"]
    if shutil.which("apt-get") and os.geteuid() == 0:
        install = ["apt-get", "install", "-qqy", "--no-install-recommends", "fonts-noto-core"]
        yield [["apt-get", "update", "-qq"], [*install, "chromium-headless-shell"]]
        yield [[*install, "chromium"]]
        download.append("--with-deps")
    if find_spec("playwright"):
        yield [download]


def main():
    """Never fails: the other tests need no browser, and the browser tests say what they lack."""
    if find_browser():
        return
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    for commands in [] if os.environ.get(SETTING) else ways_to_install():
        for command in commands:
            print(*command, flush=True)
            subprocess.run(command, env=environment)
        if find_browser():
            return
    print(ADVICE, file=sys.stderr)


if __name__ == "__main__":
    main()
