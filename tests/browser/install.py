"""Finds a browser for the tests. Run as a module, it installs one if there is none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

SETTING = "COURSEBID_TEST_BROWSER"
ADVICE = (
    "No Chromium or Chrome was found. Run `python -m tests.browser.install`, "
    f"or give the path of one in {SETTING}."
)
NAMES = (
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
    with sync_playwright() as playwright:
        path = playwright.chromium.executable_path
    return path if Path(path).exists() else None


def ways_to_install():
    download = [sys.executable, "-m", "playwright", "install", "--no-shell", "chromium"]
    if shutil.which("apt-get") and os.geteuid() == 0:
        packages = ["--no-install-recommends", "chromium", "fonts-noto-core"]
        yield [["apt-get", "update", "-qq"], ["apt-get", "install", "-qqy", *packages]]
        download.append("--with-deps")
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
