import pytest
from browsing import CHROMIUM

from studies import ravenstein


@pytest.fixture(scope="module")
def playwright():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright


@pytest.fixture(scope="module")
def browser(playwright):
    quiet = ["--disable-background-networking", "--disable-component-update"]
    return playwright.chromium.launch(executable_path=CHROMIUM, args=quiet)


@pytest.fixture
def opened(browser, once):
    """A page whose console must stay quiet, and which may ask the network for nothing."""
    faults = []
    pages = []

    def open_report(warehouse, width=1400, zone=None, link=""):
        def write(folder):
            only = ["--zone", zone] if zone else []
            ravenstein("report", "--out", warehouse.folder, "--to", folder / "report.html", *only, expect=0)

        path = once(f"report-{warehouse.folder.name[-12:].encode().hex()}-{zone}", write) / "report.html"
        page = browser.new_page(viewport={"width": width, "height": 900})
        pages.append(page)
        page.on("console", lambda message: message.type in ("error", "warning") and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error))
        page.on(
            "request", lambda request: request.url.startswith(("file:", "data:", "blob:")) or faults.append(request.url)
        )
        page.goto(path.as_uri() + link)
        return page

    yield open_report
    for page in pages:
        page.close()
    assert faults == []
