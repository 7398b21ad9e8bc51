"""What the tests in a real browser share."""

import json
import re
import shutil
import subprocess
from contextlib import contextmanager

import pandas as pd
import pytest
from websockets.sync.client import connect

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
needs_chromium = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")

# ruff: noqa: E501
# The text of each label that leaves its picture or is cut short, and of each cell that leaves its panel.
CLIPPED = """() => {
  const isOutside = (inner, outer) => {
    const [a, b] = [inner, outer].map((each) => each.getBoundingClientRect());
    return a.width > 0 && (a.left < b.left - 0.5 || a.right > b.right + 0.5 || a.top < b.top - 0.5 || a.bottom > b.bottom + 0.5);
  };
  const labels = [...document.querySelectorAll("svg text")].filter((text) => isOutside(text, text.closest("svg")) || /(\\.\\.\\.|…)$/.test(text.textContent));
  const cells = [...document.querySelectorAll("th, td, h2, li, .chart svg")].filter((cell) => isOutside(cell, cell.closest("section")));
  const isTooWide = document.documentElement.scrollWidth > innerWidth;
  return [...labels, ...cells].map((each) => each.textContent).concat(isTooWide ? ["the page"] : []);
}"""

UNTIL = "async (isTrue) => { while (!isTrue()) await new Promise((wake) => setTimeout(wake, 50)); }"


@contextmanager
def firefox_at(address, profile):
    """Gives a way to evaluate scripts in the page. Playwright cannot drive a released Firefox, so this speaks BiDi."""
    # So that it does not call home.
    (profile / "user.js").write_text('user_pref("network.dns.disabled", true);')
    command = ["firefox-esr", "--headless", "--profile", profile, "--remote-debugging-port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as firefox:
        try:
            endpoint = next(line for line in firefox.stderr if "WebDriver BiDi listening" in line).split()[-1]
            with connect(f"{endpoint}/session", proxy=None) as socket:

                def send(method, **params):
                    socket.send(json.dumps({"id": 1, "method": method, "params": params}))
                    reply = json.loads(socket.recv(timeout=60))
                    assert reply["type"] == "success" and "exceptionDetails" not in reply["result"], reply
                    return reply["result"]

                send("session.new", capabilities={})
                tab = send("browsingContext.create", type="tab")["context"]
                send("browsingContext.navigate", context=tab, url=address, wait="complete")
                options = {"target": {"context": tab}, "awaitPromise": True}
                yield lambda script: send("script.evaluate", expression=script, **options)["result"].get("value")
        finally:
            firefox.terminate()


def go_to(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def shown_panels(page):
    """Their ids. No chart is empty, no label is clipped, and nothing is wider than the page."""
    assert page.evaluate("charts.every((chart) => chart.getOption().series.every((each) => each.data.length > 0))")
    assert page.evaluate(
        "[...document.querySelectorAll('.chart')].every((each) => each.querySelectorAll('path').length > 3)"
    )
    assert page.evaluate(CLIPPED) == []
    assert not re.search(r"\b(undefined|NaN|null)\b|\b(fct|int|audit)_|\.\./", page.inner_text("body"))
    return set(page.eval_on_selector_all("section", "(all) => all.map((each) => each.id)"))


def downloaded(page, panel):
    """A panel's file: its name and its rows."""
    # Chromium drops downloads past ten a second.
    page.wait_for_timeout(120)
    with page.expect_download() as download:
        page.click(f"#{panel} button.download")
    return download.value.suggested_filename, pd.read_csv(download.value.path(), encoding="utf-8-sig")


def table_in(page, selector):
    """Its rows, by the headings. Whole numbers are read as numbers."""
    headings = page.locator(f"{selector} th").all_text_contents()
    rows = page.locator(f"{selector} tbody tr").evaluate_all(
        "(rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent))"
    )
    cells = [
        [int(cell.replace(",", "")) if re.fullmatch(r"-?\d[\d,]*", cell) else cell for cell in row] for row in rows
    ]
    return pd.DataFrame(cells, columns=headings)


def series_in(page, panel):
    """The data of a chart's series, by their names."""
    option = f"echarts.getInstanceByDom(document.querySelector('#{panel} .chart')).getOption()"
    return dict(page.evaluate(f"{option}.series.filter((each) => each.name).map((each) => [each.name, each.data])"))
