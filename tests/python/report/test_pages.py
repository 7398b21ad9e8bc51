"""What a page must not mislead about, in a study of two hundred zones that has been counted since its base year."""

import re

import pytest
from browsing import downloaded, go_to, needs_chromium, series_in, shown_panels, table_in
from pytest import approx

from many_zones import LEEDS, NAMES, OXFORD, UNEXPLAINED
from ravenstein.warehouse.intervals import futures

pytestmark = needs_chromium


def test_certainty_has_one_account(many, demo, opened):
    untested = opened(many, zone="Leeds").inner_text("main")
    assert "Its width is assumed." in untested and "no back-test had ended by 2011" in untested
    assert "Run from 2 base years" in untested
    assert "intervals held" not in untested and "there are no back-tests" not in untested
    tested = opened(demo, zone="London").inner_text("main")
    assert "intervals held" in tested and "width is assumed" not in tested
    assert "After 2011 it looks further ahead" in tested


def test_a_summary_says_whether_later_estimates_have_left_the_interval(many, opened):
    assert "By 2019 the published population had left the 80% interval, and was below it." in opened(
        many, zone="Oxford"
    ).inner_text("#summary")
    assert "In 2019 the published population was inside" in opened(many, link="#zone=Z007").inner_text("#summary")


def test_each_row_of_a_download_has_its_own_basis_zone_and_year(many, opened):
    page = opened(many, zone="Leeds")
    name, rows = downloaded(page, "fan")
    bases = rows[rows["Year"] == 2015].set_index("Series")["Basis"]
    assert (name, bases["Published"], bases["Projection"]) == (f"fan-{LEEDS}.csv", "observed", "projected")
    for panel in page.eval_on_selector_all("section:has(.download)", "(all) => all.map((each) => each.id)"):
        name, rows = downloaded(page, panel)
        assert LEEDS in name and set(rows["Zone"]) == {"Leeds"} and rows["Year"].between(2008, 2021).all(), panel
        assert set(rows["Basis"]) <= {"observed", "estimated", "projected"}, panel
        assert "projected" not in set(rows["Basis"][rows["Year"] < 2011]), panel
    _, rows = downloaded(page, "components")
    for series, drawn in series_in(page, "components").items():
        assert rows["Value"][rows["Series"] == series].tolist() == [value for value in drawn if value is not None]


def test_scenarios_are_compared_in_a_table(many, opened):
    row = table_in(opened(many, zone="Leeds"), "#scenarios").set_index("Scenario").loc["as_built"]
    (expected,) = many.rows(
        "select population, population_difference, households, households_difference from fct_scenario_effect"
        f" where (zone_code, year) = ('{LEEDS}', 2021)"
    )
    assert row.tolist() == ["people follow the planned stock of homes.", *map(round, expected)]


def test_past_components_add_up_to_the_change(many, opened):
    page = opened(many, zone="Leeds")
    _, rows = downloaded(page, "components")
    bars = rows[rows["Series"].isin(series_in(page, "components")) & (rows["Year"] == 2011)].set_index("Series")
    # Its births match its deaths, and its moves in its moves out.
    assert bars["Value"].sum() == approx(-UNEXPLAINED, abs=2) == bars["Value"]["Other change"]
    assert "Other change is the rest" in page.inner_text("#components")


def test_households_say_what_was_borrowed(many, opened):
    oxford, leeds = (opened(many, zone=zone).inner_text("#households") for zone in ("Oxford", "Leeds"))
    assert "Dwellings needed are one for each household" in oxford
    assert "communal places is borrowed from other zones" in oxford and "communal places" not in leeds


def test_the_pyramid_names_each_sex_takes_a_typed_year_and_shows_estimates(many, opened):
    page = opened(many, zone="Oxford")
    assert set(series_in(page, "pyramid")) == {"Males", "Females", "Males, 2011", "Females, 2011"}
    page.focus("[name=pyramid_year]")
    page.keyboard.type("2015")
    assert page.text_content("#pyramid h2") == "Age and sex in 2015"
    counted = f"select sum(population) from fct_population where (zone_code, year, sex) = ('{OXFORD}', 2015, 'female')"
    assert sum(series_in(page, "pyramid")["Females"]) == approx(many.value(counted), abs=9)


def test_on_a_phone_the_shading_covers_the_projected_years(many, opened):
    page = opened(many, 360, zone="Leeds")
    shown_panels(page)
    shade = page.locator("#components path[fill='#e4e8ee']").bounding_box()
    middles = page.evaluate("""() => {
      const holder = document.querySelector("#components .chart"), chart = echarts.getInstanceByDom(holder);
      const left = holder.getBoundingClientRect().x;
      return ["2011", "2012", "2021"].map((year) => left + chart.convertToPixel({xAxisIndex: 0}, year));
    }""")
    assert [shade["x"] < middle < shade["x"] + shade["width"] for middle in middles] == [False, True, True]


def test_a_zones_page_has_titles_for_files_and_names_on_its_map(many, opened):
    page = opened(many, zone="Leeds")
    text = page.inner_text("main")
    assert "Population by age and sex (2011-2019)" in text and ".csv" not in page.inner_text("#assumptions p >> nth=-1")
    assert "Those of Leeds" not in text
    named = set(page.locator("#partners svg text").all_text_contents())
    assert "Leeds" in named and len(named & set(table_in(page, "#partners")["Zone"])) >= 6


def test_any_band_of_ages_has_a_fan_and_a_chance(many, opened):
    page = opened(many, zone="Leeds")
    page.select_option("[name=age_from]", "5")
    page.select_option("[name=age_to]", label="19")
    drawn = futures(many.folder, ["Leeds"], "5-19")
    _, rows = downloaded(page, "age_fan")
    last = rows[rows["Year"] == 2021]["Value"].tolist()
    assert last == drawn.interval().iloc[-1, 1:].round().tolist()
    said = re.search(
        r"(\d) in 10 chance of more than ([\d,]+) people aged 5 to 19 by 2021", page.inner_text("#age_fan")
    )
    assert int(said[1]) == round(10 * drawn.chance_above(int(said[2].replace(",", "")), 2021))


def test_sources_say_which_are_totals_and_which_pairs(many, opened):
    sources = table_in(opened(many, link="#page=quality"), "#sources").set_index("File")
    assert sources.loc["moves.csv", "Holds"] == "In- and out-totals of moves"
    assert sources.loc["ages.csv", "Holds"] == "In- and out-totals of moves by age and sex"
    assert sources.loc["pairs.csv", ["Holds", "Years"]].tolist() == ["Moves between pairs of zones", "2011, 2018"]


def test_every_adjustment_is_listed_with_its_years_and_its_change(many, opened):
    page = opened(many, link="#page=quality")
    assert shown_panels(page) >= {"backtests", "intervals", "plausibility"}
    notes = table_in(page, "#adjustments")
    assert len(notes) == many.value("select count(distinct (file_name, step, detail)) from audit_adjustment")
    assert notes["Change to its total"].sum() == approx(
        many.value("select sum(total_change) from audit_adjustment"), abs=9
    )
    assert "2011, 2015, 2019" in set(notes["Years"])


@pytest.mark.parametrize(("cut", "cells"), [("", "true"), ("&age=15&sex=male", "age_group = '15-19' and sex = 'male'")])
def test_destinations_follow_the_age_and_sex_chosen(many, opened, cut, cells):
    page = opened(many, link=f"#page=migration&zone={LEEDS}&year=2018{cut}")
    for table, own, other in (("destinations", "origin", "destination"), ("origins", "destination", "origin")):
        flows = many.rows(
            f"select zone_name, sum(flow) from fct_flow join dim_zone on zone_code = {other}_code"
            f" where year = 2018 and {own}_code = '{LEEDS}' and {cells} group by all order by 2 desc"
        )
        names, counts = table_in(page, f"#{table}").T.to_numpy().tolist()
        assert names == [*(name for name, _ in flows[:12]), "All other"]
        assert counts == approx([*(flow for _, flow in flows[:12]), sum(flow for _, flow in flows[12:])], abs=0.51)
    assert len({each.get_attribute("stroke") for each in page.locator("#corridors .map path").all()}) == 2


def test_a_class_has_its_own_words_members_and_colour(many, opened):
    ((code, own_type, number, class_type),) = many.rows(
        "select zone_code, zones.type_description, class_number, classes.type_description from fct_area_class as zones"
        " join fct_class as classes on cluster_class = class_number and zones.direction = classes.direction"
        " where method = 'clustering' and zones.direction = 'in'"
        " order by zones.type_description = classes.type_description, zone_code limit 1"
    )
    page = opened(many, link=f"#page=classes&zone={code}")
    assert own_type != class_type
    assert f"is in class {number}: {class_type}. Its own curve: {own_type}." in page.inner_text("#classes-in")
    name = many.value(f"select zone_name from dim_zone where zone_code = '{code}'")
    assert name in re.split(r"; |\d+ zones", table_in(page, "#classes-in").set_index("Class")["Members"][number])
    assert page.evaluate("new Set([...Array(30).keys()].map((at) => styleOf(at).color)).size") == 30


def test_zooming_reaches_a_zone_that_lies_under_others(many, opened):
    page = opened(many)
    page.locator("#map .map").scroll_into_view_if_needed()
    on_top = """(name) => {
      const dot = [...document.querySelectorAll("#map circle")].find((each) => each.textContent.startsWith(`${name}:`));
      const box = dot.getBoundingClientRect(), at = [box.x + box.width / 2, box.y + box.height / 2];
      return [document.elementFromPoint(...at) === dot, ...at];
    }"""
    hidden = next(name for name in NAMES[-30:] if not page.evaluate(on_top, name)[0])
    box = page.locator("#map .map").bounding_box()
    middle = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    for _ in range(5):
        page.get_by_label("Zoom in").click()
        _, x, y = page.evaluate(on_top, hidden)
        page.mouse.move(*middle)
        page.mouse.down()
        page.mouse.move(middle[0] + 9, middle[1])
        page.mouse.move(2 * middle[0] - x, 2 * middle[1] - y)
        page.mouse.up()
    page.mouse.click(*page.evaluate(on_top, hidden)[1:])
    page.wait_for_selector("#fan")
    assert page.text_content("h1") == hidden


def test_only_years_that_have_the_chart_are_offered(many, opened):
    page = opened(many, link="#page=population&year=2016")
    assert page.locator("[name=year] option").all_text_contents() == ["2011", "2015", "2019"]
    assert (page.input_value("[name=year]"), page.text_content("#pyramid h2")) == (
        "2015",
        "Population by age and sex, 2015",
    )
    go_to(page, "Migration")
    assert re.match(r"Migration rates by age, 20\d\d", page.text_content("#schedule h2"))


def test_links_and_downloads_keep_the_readers_choices(many, opened):
    page = opened(many)
    page.select_option("[name=measure]", index=1)
    go_to(page, "Migration")
    choices = {"year": "2011", "zone_code": LEEDS, "band_from": "20", "sex": "male"}
    for name, value in choices.items():
        page.select_option(f"[name={name}]", value)
    again = opened(many, link="#" + page.url.partition("#")[2])
    assert again.inner_text("main") == page.inner_text("main")
    name, rows = downloaded(again, "corridors")
    assert name == f"corridors-{LEEDS}-2011-20-24-male.csv"
    assert rows[["Zone", "Year", "Age", "Sex"]].drop_duplicates().to_numpy().tolist() == [
        ["Leeds", 2011, "20-24", "male"]
    ]
    go_to(again, "Overview")
    assert again.text_content("#map h2").startswith("Change in households")
    assert "age=20" in again.get_attribute("#ranks a >> nth=0", "href")
    assert "'<b>Atlantis', which is not here" in opened(many, link="#zone=<b>Atlantis").inner_text("#unknown")


def test_typing_a_zones_name_opens_it_and_the_focus_stays(many, opened):
    page = opened(many)
    page.focus("[name=zone_code]")
    page.keyboard.type("Leeds")
    assert (page.text_content("h1"), page.evaluate("document.activeElement.name")) == ("Leeds", "zone_code")
