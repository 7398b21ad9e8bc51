"""Start Superset as a user would, and read the dashboard in a browser. `make test-bi` runs this.

It also draws the manual's picture, in the test's folder. Set RAVENSTEIN_PICTURE to put it elsewhere.
"""

import os
import re
import shutil
import socket
import subprocess
import urllib.error
import urllib.request
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from local_postgres import PASSWORD, local_postgres, needs_postgres
from ravenstein.paths import checksum
from studies import BIN, Warehouse, build_study, ravenstein

pytestmark = pytest.mark.slow
CHARTS = 6


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    out = tmp_path_factory.mktemp("bi") / "O'Brien's build 100%"
    build_study("demo", out)
    return Warehouse(out)


@contextmanager
def superset(out, *options):
    """Gives the dashboard's address and the password."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [BIN / "ravenstein", "superset", "--out", out, "--port", str(port), *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            lines = (re.match(r"Open (\S+) as admin, with the password (\S+)", line) for line in server.stdout)
            yield next(filter(None, lines)).groups()
        finally:
            server.terminate()


class Dashboard:
    """The page, and the latest figures that it was sent for each chart."""

    def __init__(self, page, address, password):
        self.page = page
        self.answers = []
        page.on("response", lambda reply: "/chart/data?" in reply.url and self.answers.append(reply))
        page.goto(address)
        page.locator("#username").fill("admin")
        page.locator("#password").fill(password)
        page.locator("[type=submit]").click()
        page.wait_for_url("**/dashboard/**")

    def choose(self, zone):
        expect(self.page.locator("canvas")).to_have_count(3, timeout=60_000)
        self.page.get_by_role("combobox").first.fill(zone)
        self.page.locator(".ant-select-item-option", has_text=zone).click()
        self.answers.clear()
        self.page.get_by_role("button", name="Apply filters").click()
        while len(self.answers) < CHARTS:
            self.page.wait_for_timeout(200)
        expect(self.page.locator("canvas")).to_have_count(3)
        # The lines are drawn over a second.
        self.page.wait_for_timeout(2000)

    def series(self, having):
        """{name: {year: value}} of the line chart that has a line of this name."""
        tables = (answer.json()["result"][0]["data"] for answer in self.answers)
        (rows,) = (rows for rows in tables if having in rows[0])
        return {name: {row["year"]: row[name] for row in rows} for name in rows[0] if name != "year"}

    def table(self, title):
        """The cells that are on the screen."""
        chart = self.page.locator(".dashboard-component-chart-holder", has_text=title)
        return [row.locator("td").all_inner_texts() for row in chart.locator("tbody tr").all()]


def check_figures(warehouse, address, password, picture):
    code, name = warehouse.rows("select zone_code, zone_name from dim_zone order by zone_name limit 1 offset 2")[0]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        dashboard = Dashboard(browser.new_page(viewport={"width": 1500, "height": 1150}), address, password)
        dashboard.choose(f"{name} ({code})")
        dashboard.page.screenshot(path=picture)

        assert "SYNTHETIC: made-up figures" in dashboard.table("Study")[0]

        flows = dashboard.series("In, moves in 1 yr, estimated")
        for line, end in (("In", "destination_code"), ("Out", "origin_code")):
            by_year = warehouse.mapping(f"select year, sum(flow) from fct_flow where {end} = '{code}' group by year")
            assert flows[f"{line}, moves in 1 yr, estimated"] == pytest.approx(by_year)

        latest = """
            select zone_name || ' (' || zone_code || ')' as partner, format('{{:,.0f}}', sum(flow))
            from fct_flow join dim_zone on zone_code = {far_end}
            where {near_end} = '{code}' and year = 2007 group by partner"""
        arrivals = warehouse.mapping(latest.format(far_end="origin_code", near_end="destination_code", code=code))
        leavers = warehouse.mapping(latest.format(far_end="destination_code", near_end="origin_code", code=code))
        shown = {row[0]: row[-2:] for row in dashboard.table("Main partners")}
        assert shown == {other: [arrivals[other], leavers[other]] for other in arrivals}

        of_zone = f"where zone_code = '{code}'"
        people = warehouse.mapping(
            f"select scenario, year, sum(population) from fct_population_projection {of_zone} group by all"
        )
        lines = dashboard.series("principal")
        assert {(line, year): value for line in lines for year, value in lines[line].items()} == pytest.approx(people)
        fan = dashboard.series("Lower")
        assert fan["Principal"] == pytest.approx(lines["principal"])
        for bound in ("Lower", "Upper"):
            expected = warehouse.mapping(f"select year, population_{bound} from fct_projection_interval {of_zone}")
            assert {year: fan[bound][year] for year in expected} == pytest.approx(expected)

        last = max(year for _, year in people)
        homes = warehouse.mapping(
            f"select scenario, households from fct_household_projection {of_zone} and year = {last}"
        )
        expected = [[each, str(last), f"{people[each, last]:,.0f}", f"{homes[each]:,.0f}"] for each in homes]
        assert sorted(dashboard.table("Scenarios in the last")) == sorted(expected)


def test_the_figures_on_the_file_are_the_sqls(demo, tmp_path):
    before = checksum(demo.path)
    with superset(demo.folder) as (address, password):
        check_figures(demo, address, password, os.environ.get("RAVENSTEIN_PICTURE") or tmp_path / "superset.png")
        with pytest.raises(urllib.error.HTTPError, match="400"):
            urllib.request.urlopen(urllib.request.Request(address, headers={"Host": "elsewhere.example"}))
    assert checksum(demo.path) == before


@needs_postgres
def test_the_figures_on_postgresql_are_the_sqls(demo, tmp_path):
    with local_postgres() as url:
        ravenstein("publish", url, "--out", demo.folder, "--schema", "planning", expect=0)
        refused = ravenstein("superset", "--out", demo.folder, "--url", url, "--port", 18088, expect=1)
        assert "wide_projection_total" in refused.stderr
        with superset(demo.folder, "--url", url, "--schema", "planning") as (address, password):
            check_figures(demo, address, password, tmp_path / "superset.png")
    assert not any(PASSWORD.encode() in file.read_bytes() for file in (demo.folder / "superset").glob("*.*"))
