"""What no page may do: throw, log an error, break its security policy or call another host."""

from urllib.parse import urlsplit

from axe_playwright_python.base import AXE_SCRIPT

PHONE = {"width": 360, "height": 740}
DESKTOP = {"width": 1280, "height": 860}
STICKING_OUT = """[...document.body.querySelectorAll("*")]
    .filter((element) => element.getBoundingClientRect().right > innerWidth)
    .slice(0, 3).map((element) => element.outerHTML.slice(0, 120))"""


def watch(context, origins, faults):
    """Adds to `faults` whatever a page of the context does wrong."""

    def on_request(request):
        address = urlsplit(request.url)
        if address.scheme != "blob" and f"{address.scheme}://{address.netloc}" not in origins:
            faults.append(f"request to another host: {request.url}")

    def on_console(message):
        if message.type == "error" and not is_refusal(message):
            faults.append(f"console: {message.text} at {message.location['url']}")

    context.on("request", on_request)
    context.on("console", on_console)
    context.on("weberror", lambda event: faults.append(f"uncaught: {event.error.stack}"))


def is_refusal(message):
    """Chromium logs each refused or unanswered call, though pages are meant to handle those."""
    path = urlsplit(message.location["url"]).path
    return (
        message.text.startswith("Failed to load resource")
        and "status of 500" not in message.text
        and path.startswith(("/v1/", "/signin"))
    )


def assert_accessible(page):
    """No axe violation in light or dark, and no sideways scrolling at the page's width."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE_SCRIPT)
    # Only colours differ between the schemes.
    for scheme, rules in (("dark", {"runOnly": ["color-contrast"]}), ("light", {})):
        page.emulate_media(color_scheme=scheme)
        options = {"resultTypes": ["violations"], "preload": False, **rules}
        violations = page.evaluate("async (o) => (await axe.run(o)).violations", options)
        assert not violations, f"in {scheme}:\n" + "\n".join(
            f"{violation['id']}: {node['html'][:200]}\n{node['failureSummary']}"
            for violation in violations
            for node in violation["nodes"][:3]
        )
    assert_fits(page)


def assert_fits(page):
    overflow = page.evaluate("document.documentElement.scrollWidth - innerWidth")
    assert overflow <= 0, f"{page.url} is {overflow} px too wide: {page.evaluate(STICKING_OUT)}"
