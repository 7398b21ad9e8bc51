import csv
import re

import pytest
from browsing import go_to, needs_chromium, shown_panels

from studies import ODD_NAMES

pytestmark = needs_chromium


def visit_every_page(page):
    """It ends on the page of migration."""
    shown = shown_panels(page)
    for name in ("Population", "Classes", "Quality", "Migration"):
        go_to(page, name)
        shown |= shown_panels(page)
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
    go_to(page, "Migration")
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
    assert page.text_content("#summary .lead").startswith(ODD_NAMES[0])
    visit_every_page(page)
    assert page.locator("b").count() == 0
    assert page.text_content("#profile h2").startswith(ODD_NAMES[0])
    assert set(ODD_NAMES) <= set(page.locator("[name=zone_code] option").all_text_contents())
    # The third zone has no flows in the year shown, and so no bar.
    assert all(name in page.text_content("#net .chart") for name in ODD_NAMES[:2])


def numbers_in(text):
    return [
        int(number.replace(",", "")) for number in re.findall(r"(?<![\d.])\d{1,3}(?:,\d{3})+|(?<=of )\d{1,3}\b", text)
    ]


def test_every_quoted_figure_is_the_warehouses(demo, opened):
    zone = "scenario = 'principal' and zone_code = 'LN'"

    def at_both_ends(column, table, rows="true"):
        return [
            demo.value(f"select sum({column}) from {table} where {zone} and {rows} and year = {y}")
            for y in (2001, 2031)
        ]

    first, last = at_both_ends("population", "fct_population_projection")
    homes = at_both_ends("households", "fct_household_projection")
    (drivers,) = demo.rows(
        "select sum(births - deaths), sum(in_flow - out_flow), sum(immigration - emigration)"
        f" from fct_projection_component where {zone}"
    )
    expected = [
        *(first, last, abs(last - first)),
        *demo.rows(
            f"select population_lower, population_upper from fct_projection_interval where {zone} and year = 2031"
        )[0],
        demo.value("select sum(population) from fct_population where zone_code = 'LN' and year = 2007"),
        *(*homes, abs(homes[1] - homes[0])),
        demo.value(f"select dwellings_per_year from fct_scenario_summary where {zone}"),
        demo.value(
            "select dwellings_per_year from fct_housing_need where zone_code = 'LN' and measure like 'stand%'"
            " order by year desc limit 1"
        ),
        *sorted(map(abs, drivers), reverse=True),
        *at_both_ends("population", "fct_population_projection", "age_group in ('65-69', '70-74', '75+')"),
        *(
            demo.value(f"select sum(flow) from fct_flow where year = 2007 and {end}_code = 'LN'")
            for end in ("destination", "origin")
        ),
    ]
    alone = opened(demo, zone="London")
    assert numbers_in(alone.inner_text("#summary")) == [round(figure) for figure in expected]
    assert alone.locator("#summary .mark").all_text_contents() == ["synthetic"]
    assert opened(demo, link="#zone=LN").inner_text("main") == alone.inner_text("main")


@pytest.mark.parametrize("width", [360, 1400])
def test_a_zones_page_fits_the_screen_and_the_paper(demo, opened, width):
    page = opened(demo, width, zone="LN")
    panels = "summary fan pyramid ages age_fan households scenarios plans types groups components moves partners"
    panels += " assumptions"
    assert shown_panels(page) == set(panels.split())
    page.set_viewport_size({"width": 688, "height": 1000})
    page.emulate_media(media="print")
    page.wait_for_selector("body.on-paper")
    shown_panels(page)
    assert 2 <= page.pdf(prefer_css_page_size=True).count(b"/Type /Page\n") <= 5


def test_the_keyboard_reaches_a_zone_a_year_and_a_charts_data(demo, opened):
    page = opened(demo)
    page.focus("[name=zone_code]")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowDown")
    code = demo.rows("select zone_code from dim_zone order by zone_name")[1][0]
    assert page.url.endswith(f"#zone={code}")
    page.keyboard.press("Tab")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    rows = csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines())
    (last,) = [row for row in rows if (row["Year"], row["Series"]) == ("2031", "low_fertility")]
    people = f"select sum(population) from fct_population_projection where zone_code = '{code}' and year = 2031"
    assert int(last["Value"]) == round(demo.value(f"{people} and scenario = 'low_fertility'"))
    assert last["Basis"] == "synthetic, projected"
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowUp")
    page.keyboard.press("ArrowUp")
    assert page.text_content("#pyramid h2").startswith("Age and sex in 2021")
    page.go_back()
    page.go_back()
    page.wait_for_selector("#ranks")


@pytest.mark.parametrize(("zone", "rows"), [("All zones", "true"), ("London", "zone_code = 'LN'")])
def test_rates_by_age_are_of_all_the_zones_and_sexes_chosen(demo, opened, zone, rows):
    page = opened(demo, link="#page=migration")
    page.select_option("[name=zone_code]", label=zone)
    points = page.evaluate("charts.at(-1).getOption().series[0].data")
    cells = f"from fct_schedule where year = 2007 and direction = 'out' and age_group = '20-24' and {rows}"
    assert dict(points)[20] == pytest.approx(
        demo.value(f"select 1000 * sum(migrants) / sum(exposure) {cells}"), rel=1e-5
    )
    assert page.text_content("#schedule p").startswith(f"{zone}, 2007, both sexes")


def test_no_line_joins_two_sources_across_a_break(real, opened):
    page = opened(real("uk_regions"), link="#page=migration")
    points = page.evaluate("trendPanel(chosen).option.series[0].data")
    assert [year for year, moves in points if moves is None] == [2012]


def test_the_first_page_shades_real_boundaries_and_ranks_the_zones(planned, opened):
    page = opened(planned)
    assert "map" in shown_panels(page)
    growth = planned.rows(
        "select zone_name, 100 * (arg_max(people, year) / arg_min(people, year) - 1) as growth"
        " from (select zone_code, year, sum(population) as people from fct_population_projection"
        " where scenario = 'principal' group by all) join dim_zone using (zone_code) group by all order by growth desc"
    )
    cells = [row.split("\t")[:2] for row in page.locator("#ranks tbody tr").all_inner_texts()]
    assert {name: float(percent[:-1]) for name, percent in cells} == {name: round(value, 1) for name, value in growth}
    assert cells[0][0] == growth[0][0]
    assert page.locator("#map a path").count() == len(growth)
    page.locator("#map a path").last.click()
    page.wait_for_selector("#fan")
    assert page.text_content("h1") == growth[0][0]
