"""The system's Chromium under Playwright, and pages that report what goes wrong in them."""

import shutil
from contextlib import contextmanager

import pytest

PHONE, DESKTOP = {"width": 360, "height": 740}, {"width": 1280, "height": 800}
PATIENCE_MS = 60_000

_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
_OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


@contextmanager
def chromium():
    path = next(filter(None, map(shutil.which, _NAMES)), None)
    if path is None:
        pytest.skip("Chromium is not on PATH")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=_OFFLINE)
        yield browser
        browser.close()


@contextmanager
def new_page(browser, url, viewport=DESKTOP, locale="en-GB", **options):
    """A page with cookies of its own. A script error or a breach of the content policy fails."""
    with browser.new_context(base_url=url, viewport=viewport, locale=locale, **options) as context:
        context.set_default_timeout(PATIENCE_MS)
        page, faults = context.new_page(), []
        page.on("pageerror", faults.append)
        page.on(
            "console", lambda line: "Content Security" in line.text and faults.append(line.text)
        )
        yield page
        assert faults == []


def fits_the_screen(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    return download.value.path().read_bytes()


def press(page, name):
    page.get_by_role("button", name=name).click()


def sign_in_instructor(page, server):
    page.goto("/sign-in")
    page.fill('[name="email"]', server.email)
    page.fill('[name="password"]', server.password)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def sign_in_student(page, code):
    page.goto("/")
    page.fill('[name="code"]', code)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def barriers(page):
    """What axe-core finds serious or critical on the page, as it now stands."""
    from axe_playwright_python.sync_playwright import Axe

    results = Axe().run(page, options={"reporter": "no-passes"})
    return [
        f"{violation['id']}: {node['html'][:200]} {[check['message'] for check in node['any']]}"
        for violation in results.response["violations"]
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"][:3]
    ]
