import shutil

import pytest

from studies import ODD_NAMES, ravenstein

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=CHROMIUM, args=["--disable-background-networking", "--disable-component-update"]
        )


@pytest.fixture
def opened(browser, tmp_path):
    faults = []

    def open_report(warehouse, width=1280):
        ravenstein("report", "--out", warehouse.folder, "--to", tmp_path / "report.html", expect=0)
        page = browser.new_page(viewport={"width": width, "height": 900})
        page.on("console", lambda message: message.type in ("error", "warning") and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda request: request.url.startswith(("file:", "data:")) or faults.append(request.url))
        page.goto((tmp_path / "report.html").as_uri())
        return page

    yield open_report
    assert faults == []


def visit_every_page(page):
    """The ids of the panels shown, none of whose charts is empty."""
    shown = set()
    for name in ("Population", "Quality", "Migration"):
        page.get_by_role("button", name=name).click()
        assert page.evaluate("charts.every((chart) => chart.getOption().series.every((each) => each.data.length > 0))")
        assert page.evaluate(
            "[...document.querySelectorAll('.chart')].every((chart) => chart.querySelectorAll('path').length > 3)"
        )
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        shown |= set(page.eval_on_selector_all("section", "(all) => all.map((each) => each.id)"))
    return shown


def figures(page):
    return [float(text.replace(",", "")) for text in page.locator("#profile dd:not(.words)").all_text_contents()]


@pytest.mark.parametrize(
    ("study", "width", "panels"),
    [
        ("uk_regions", 1280, "trend schedule pyramid projection"),
        ("uk_districts", 390, "classes-in pyramid"),
        ("austria", 1280, "checks"),
    ],
)
def test_real_studies_show_the_warehouses_figures(real, opened, study, width, panels):
    warehouse, latest = real(study), "year = (select max(year) from fct_zone_flow)"
    page = opened(warehouse, width)
    assert visit_every_page(page) >= {"corridors", "net", *panels.split()}
    assert figures(page) == pytest.approx(
        [warehouse.value(f"select sum(flow) from fct_corridor_flow where {latest}")], abs=0.6
    )
    code, name = warehouse.rows("select zone_code, zone_name from dim_zone order by zone_order")[3]
    page.select_option("[name=zone_code]", label=name)
    visit_every_page(page)
    ends = [
        warehouse.value(f"select sum(flow) from fct_flow where {latest} and {end}_code = '{code}'")
        for end in ("destination", "origin")
    ]
    assert figures(page)[:2] == pytest.approx(ends, abs=0.6)


def test_the_readers_choices_filter_the_figures_which_are_marked(demo, opened):
    page = opened(demo)
    for name, label in {
        "year": "1999",
        "zone_code": "London",
        "band_from": "20-24",
        "sex": "male",
        "ethnic_group": "Black",
    }.items():
        page.select_option(f"[name={name}]", label=label)
    cells = "from fct_flow where year = 1999 and age_group = '20-24' and sex = 'male' and ethnic_group = 'Black'"
    assert figures(page)[0] == pytest.approx(
        demo.value(f"select sum(flow) {cells} and destination_code = 'LN'"), abs=0.6
    )
    largest = demo.value(f"select max(flow) {cells} and 'LN' in (origin_code, destination_code)")
    assert f": {largest:,.0f}." in page.text_content("#corridors p")
    assert page.locator("#profile .mark").all_text_contents() == ["synthetic", "estimated"]
    assert "projection" in visit_every_page(page)


def test_odd_names_stay_text(odd, opened):
    page = opened(odd)
    page.select_option("[name=zone_code]", label=ODD_NAMES[0])
    visit_every_page(page)
    assert page.locator("b").count() == 0
    assert page.text_content("#profile h2").startswith(ODD_NAMES[0])
    assert set(ODD_NAMES) <= set(page.locator("[name=zone_code] option").all_text_contents())
    # The third zone has no flows in the year shown, and so no bar.
    assert all(name in page.text_content("#net .chart") for name in ODD_NAMES[:2])
