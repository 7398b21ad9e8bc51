"""`ravenstein serve`: its figures, its refusals, and its page in real browsers."""

import io
import json
import shutil
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import duckdb
import numpy as np
import pandas as pd
import pytest
import requests
import yaml
from browsing import CLIPPED, UNTIL, firefox_at, needs_chromium, series_in, shown_panels, table_in
from playwright.sync_api import expect
from pytest import approx
from python_calamine import CalamineWorkbook

from many_zones import LEEDS
from ravenstein.paths import checksum
from ravenstein.projection import Scenario
from ravenstein.serve import app
from ravenstein.serve.levers import Lever, scenario_of
from ravenstein.warehouse.folder import swap_in
from ravenstein.warehouse.what_if import what_if
from studies import BIN, ravenstein

NAME = "<b>=1+1 {{ x }}"


@contextmanager
def serving(folder):
    with subprocess.Popen(
        [BIN / "ravenstein", "serve", "--out", folder, "--port", "0"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            yield server.stdout.readline().split()[-1]
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def address(demo):
    before = checksum(demo.path)
    with serving(demo.folder) as address:
        yield address
    assert checksum(demo.path) == before


@pytest.fixture
def live(browser, address):
    """A page that may ask for nothing but the server's own."""
    faults = []
    context = browser.new_context(viewport={"width": 1400, "height": 900})

    def open_page(link="#zone=NE", width=1400):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 900})
        page.on("pageerror", lambda error: faults.append(error))
        page.on(
            "request", lambda request: request.url.startswith((address, "data:", "blob:")) or faults.append(request.url)
        )
        page.goto(address + link)
        return settled(page)

    yield open_page
    context.close()
    assert faults == []


def settled(page):
    page.wait_for_selector("main:not([aria-busy=true]) section")
    expect(page.locator("[aria-busy=true]")).to_have_count(0, timeout=30_000)
    return page


def enter(page, **values):
    for name, value in values.items():
        page.fill(f"[name={name}]", str(value))
        page.press(f"[name={name}]", "Enter")
    return settled(page)


def lever(key, value, zone="NE", **more):
    return {"key": key, "zone": zone, "value": value, **more}


def test_the_api_gives_what_the_command_prints(demo, address, tmp_path):
    scenarios = [{"name": "plan", "dwellings": {"zones": ["London"], "per_year": 30_000}, "fertility": 0.9}]
    (tmp_path / "plan.yml").write_text(yaml.safe_dump(scenarios))
    printed = ravenstein(
        "what-if", tmp_path / "plan.yml", "--out", demo.folder, "--zone", "London", "-f", "json", expect=0
    )
    answer = requests.post(f"{address}api/what-if", json={"scenarios": scenarios, "zone": "London"}).json()
    assert answer["totals"] == [approx(row) for row in json.loads(printed.stdout)]


@pytest.mark.parametrize(
    ("study", "zone", "scenario", "levers"),
    [
        ("planned", "A", "more_homes", [lever("dwellings", 300, "A", to_year=2031, is_even=True)]),
        ("council", "A", "growth", [lever("jobs", 250, "A", from_year=2024, to_year=2033, is_even=True)]),
        (
            "council",
            "A",
            "filled",
            [
                lever("dwellings", 300, "A", from_year=2024, to_year=2033, is_even=True),
                lever("housing_weight", 100, "A"),
            ],
        ),
    ],
)
def test_a_plans_figures_are_a_full_builds(planned, council, study, zone, scenario, levers):
    warehouse = {"planned": planned, "council": council}[study]
    client = app.create_app(warehouse.folder).test_client()
    tables = client.post("/api/plans", json={"zone": zone, "plans": [{"name": "mine", "levers": levers}]}).json[
        "tables"
    ]
    built = {
        "totals": "sum(population) from fct_population_projection",
        "household_lines": "sum(households) from fct_household_projection",
        "jobs": "sum(jobs_supported) from fct_labour_projection",
        "derived:labour_force": "sum(value) from fct_derived_projection",
        "pupils": "sum(population) filter (age_group in ('5-9', '10-14')) from fct_population_projection",
    }
    for name, figure in built.items():
        expected = warehouse.mapping(
            f"select year, {figure} where (scenario, zone_code) = ('{scenario}', '{zone}') group by all"
        )
        shown = pd.DataFrame(tables[name]["rows"], columns=tables[name]["columns"]).set_index("Year")["mine"].dropna()
        assert shown.to_dict() == approx(expected, abs=0.51), name


def test_each_control_at_its_trend_changes_little_and_above_it_goes_the_right_way(address):
    def people(*levers):
        answer = requests.post(
            f"{address}api/plans", json={"zone": "NE", "plans": [{"name": "a", "levers": levers}]}
        ).json()
        assert answer["plans"][0]["refusal"] is None
        return answer["plans"][0]["trends"], answer["tables"]["scenarios"]["rows"][-1][2]

    trends, principal = people()
    gains = ["dwellings", "jobs", "total_fertility", "life_expectancy", "in_migration", "immigration"]
    for key in [*gains, "internal_migration", "emigration"]:
        neutral, raised = (people(lever(key, trends[key] * factor))[1] for factor in (1, 1.1))
        # A level is reached along a line, which the trend need not follow.
        assert neutral == approx(principal, rel=0.01 if key in gains[2:4] else 1e-4), key
        assert (raised > neutral) == (key in gains), key


@pytest.mark.parametrize(("is_even", "homes"), [(False, [300, 500]), (True, [400, 400])])
def test_homes_go_on_top_of_a_plan_that_the_principal_scenario_has(is_even, homes):
    """It builds 100 and then 300, and the control asks for an average of 400."""
    years = range(2022, 2024)
    principal = Scenario(name="principal", dwellings={"zones": ["A"], "path": {2022: 100, 2023: 300}})
    levers = [Lever(key="dwellings", zone="A", value=400, is_even=is_even)]
    keys = scenario_of("mine", levers, principal, {"A": {"dwellings": np.array([100.0, 300.0])}}, years)
    plans = Scenario(**keys).dwellings
    assert [sum(plan.in_year(year) for plan in plans) for year in years] == homes


def test_ten_requests_at_once_each_get_their_own_answer(demo, address):
    scenarios = [
        {"name": f"s{n}", "fertility": 0.8 + n / 20, "dwellings": {"zones": ["NE"], "per_year": 900 * n}}
        for n in range(10)
    ]
    expected = what_if(scenarios, demo.folder, by_group=False).totals.query("zone_code == 'NE' and year == 2031")
    with ThreadPoolExecutor(10) as pool:
        answers = pool.map(
            lambda each: requests.post(f"{address}api/what-if", json={"scenarios": [each], "zone": "NE"}), scenarios
        )
    assert [answer.json()["totals"][-1]["population"] for answer in answers] == approx(expected["population"].tolist())


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        ({"headers": {"Host": "example.org"}}, 403, "only requests for this machine"),
        ({"headers": {"Host": "localhost.example.org"}}, 403, "only requests for this machine"),
        ({"headers": {"Origin": "http://example.org"}}, 403, "only its own pages"),
        ({"headers": {"Origin": "http://localhost:1"}}, 403, "only its own pages"),
        ({"headers": {"Sec-Fetch-Site": "cross-site"}}, 403, "only its own pages"),
        ({"data": "[" * 100_000}, 400, "not JSON"),
        ({"data": " " * 300_000}, 413, "at most 256,000 bytes"),
        ({"json": {"scenarios": [{"name": f"s{number}"} for number in range(9)]}}, 400, "at most 8"),
        ({"json": {"scenarios": [{"name": "a", "dwellings": {"file": "plan.csv"}}]}}, 400, "cannot name a `file`"),
        ({"json": {"scenarios": [{"name": "a", "sites": "plan.csv"}]}}, 400, "cannot name a `file`"),
        ({"json": {"scenarios": [{"name": "a", "fertilty": 1}]}}, 400, "fertilty"),
        ({"json": {"scenarios": [{"name": "a"}], "zone": "Atlantis"}}, 400, "'Atlantis' is not a zone"),
    ],
)
def test_it_refuses_clearly(demo, options, status, words):
    response = app.create_app(demo.folder).test_client().post("/api/what-if", **options)
    assert (response.status_code, words in response.json["error"]) == (status, True)


def test_past_the_limit_a_request_is_refused_and_not_queued(demo, monkeypatch):
    monkeypatch.setattr(app, "MOST_WAITING", 1)
    has_begun, may_end = threading.Event(), threading.Event()
    monkeypatch.setattr(app, "_flows", lambda *_: (has_begun.set(), may_end.wait(), {})[-1])
    server = app.create_app(demo.folder)
    with ThreadPoolExecutor(1) as pool:
        first = pool.submit(server.test_client().post, "/api/flows", json={"year": 2000})
        has_begun.wait()
        second = server.test_client().post("/api/flows", json={"year": 2000})
        may_end.set()
    assert (first.result().status_code, second.status_code) == (200, 429)


def test_it_holds_no_lock_and_picks_up_a_new_build(planned, council, tmp_path):
    shutil.copy(planned.path, tmp_path)
    client = app.create_app(tmp_path).test_client()
    first = client.post("/api/plans", json={"zone": "A"}).json
    # A writer is refused a file that this process has open.
    duckdb.connect(tmp_path / "warehouse.duckdb").close()
    swap_in(shutil.copy(council.path, tmp_path / "new.duckdb"), tmp_path / "warehouse.duckdb")
    second = client.post("/api/plans", json={"zone": "A"}).json
    assert (first["years"], second["years"]) == ([2022, 2041], [2022, 2036])
    assert first["build"] != second["build"] == client.get("/api/build").json["build"]


def test_a_study_with_no_projection_gets_its_report(plain):
    response = app.create_app(plain.folder).test_client().get("/", follow_redirects=True)
    assert (response.request.path, response.status_code) == ("/report", 200)


def test_served_flows_are_cut_every_way_at_any_size(many):
    client = app.create_app(many.folder).test_client()
    links = client.post("/api/flows", json={"year": 2010, "zone": LEEDS, "band_from": 85, "sex": "male"}).json["links"]
    expected = many.mapping(
        "select origin_code, destination_code, flow from fct_flow where (year, age_group, sex) = (2010, '85+', 'male')"
        f" and '{LEEDS}' in (origin_code, destination_code)"
    )
    assert len(expected) == 398 and {(origin, end): flow for origin, end, flow in links} == approx(expected)


@needs_chromium
def test_the_served_report_cuts_one_corridor_by_age_sex_and_group(demo, live):
    page = live("report#page=migration&year=1999&zone=LN&other=NE&age=20&sex=male&group=Black")
    cells = "(year, origin_code, destination_code) = (1999, 'LN', 'NE')"
    cells += " and (age_group, sex, ethnic_group) = ('20-24', 'male', 'Black')"
    flow = demo.value(f"select flow from fct_flow where {cells}")
    assert table_in(page, "#destinations").to_numpy().tolist() == [["North East", round(flow)]]


@needs_chromium
def test_a_plan_is_tried_kept_compared_and_taken_away(demo, live, tmp_path):
    page = live("")
    page.locator("#map a circle").last.click()
    zone = settled(page).input_value("[name=zone_code]")
    page.select_option("[name=zone_code]", "NE")
    assert zone and "children per woman" in settled(page).inner_text("#lever-total_fertility .trend")
    enter(page, dwellings=9000, dwellings_from_year=2007, sites=200, plan_name=NAME)
    page.get_by_role("button", name="add another").click()
    enter(page, total_fertility=1.3)
    assert shown_panels(page) >= {"fan", "households", "homes", "ages", "age_fan", "pupils", "small_areas"}
    assert "from moves within the country" in page.inner_text("#summary") and page.locator("b").count() == 0
    shown = table_in(page, "#scenarios")
    assert shown["Scenario"].tolist() == ["principal", NAME, "Plan 1"]
    assert table_in(live("#" + page.url.partition("#")[2]), "#scenarios").equals(shown)

    files = {}
    for title in ("YAML", "A workbook", "A page to send"):
        with page.expect_download() as download:
            page.get_by_role("button", name=title).click()
        files[title] = tmp_path / download.value.suggested_filename
        download.value.save_as(files[title])
    result = what_if(files["YAML"], demo.folder)
    last = result.totals.query("zone_code == 'NE' and year == 2031")
    assert shown["People"][1:].tolist() == last["population"].round().tolist()
    assert dict(series_in(page, "fan")["Plan 1"])[2031] == shown["People"][2]
    areas = result.small_areas.query("scenario == 'Plan 1' and year == 2031").set_index("area_code")["population"]
    assert table_in(page, "#small_areas").set_index("Code")["Plan 1"].to_dict() == areas.round().to_dict()
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(files["A workbook"].read_bytes())).get_sheet_by_name("People")
    assert ["North East", "2031", NAME, "synthetic; projected", shown["People"][1]] in sheet.to_python()
    sent = page.context.browser.new_page()
    sent.goto(files["A page to send"].as_uri())
    assert table_in(sent, "#scenarios").equals(shown)


def test_a_study_file_takes_the_yaml(planned, tmp_path):
    plans = [
        {"name": NAME, "levers": [lever("dwellings", 300, "A"), lever("life_expectancy", 90, "A", from_year=2030)]}
    ]
    written = app.create_app(planned.folder).test_client().post("/api/download.yml", json={"zone": "A", "plans": plans})
    study = shutil.copytree(planned.folder / "study", tmp_path / "study") / "study.yml"
    keys = yaml.safe_load(study.read_text())
    keys["projection"] |= yaml.safe_load(written.text)
    study.write_text(yaml.safe_dump(keys))
    ravenstein("check", study, expect=0)


@needs_chromium
def test_a_plan_that_cannot_be_met_is_a_message_beside_its_control(live):
    page = enter(live(), total_fertility=2, dwellings=-90_000)
    assert "demolishes" in page.inner_text("#lever-dwellings .problem")
    assert page.inner_text("#lever-total_fertility .problem") == ""
    assert "Plan 1" not in series_in(page, "fan")
    enter(page, dwellings=5000, jobs=3000)
    assert "both 'New homes' and 'New jobs'" in page.inner_text("#lever-jobs .problem")
    page.get_by_role("button", name="Reset New jobs").click()
    assert enter(page, housing_weight=150).inner_text("#lever-housing_weight .problem") == "It must be from 0 to 100."


@needs_chromium
def test_plans_outlast_a_visit_to_the_report(live):
    page = enter(live(), total_fertility=1.3)
    for name in ("The report", "Migration", "Try a plan"):
        page.get_by_role("button", name=name, exact=True).click()
    page.wait_for_selector("#lever-total_fertility")
    assert "1.3 children per woman" in settled(page).inner_text("#summary")


def test_the_sentences_account_for_everyone_and_say_how_sure(demo):
    plans = [{"name": "a", "levers": [lever("dwellings", 9000, is_even=True)]}]
    client = app.create_app(demo.folder).test_client()
    of_principal, of_plan = client.post("/api/plans", json={"zone": "NE", "plans": plans}).json["opening"]
    scenario = {"name": "a", "dwellings": {"zones": ["NE"], "per_year": 9000}}
    more = what_if([scenario], demo.folder).totals.query("year == 2031").set_index("zone_code")["population_difference"]
    assert f"The other zones together have {-more.drop('NE').sum():,.0f} fewer" in of_plan
    assert f"all the zones have {-more.sum():,.0f} fewer" in of_plan
    assert "further ahead than any of those did" in of_principal


@needs_chromium
def test_a_stale_answer_never_replaces_a_newer_one(live):
    page = live()
    page.check("[name=dwellings_even]")
    settled(page)
    held = []
    page.route("**/api/plans", lambda route: held.append(route) if not held else route.continue_())
    for homes in ("4000", "8000"):
        page.fill("[name=dwellings]", homes)
        page.press("[name=dwellings]", "Enter")
    page.evaluate("""() => {
      window.seen = [];
      new MutationObserver(() => seen.push(summary.textContent)).observe(summary, {subtree: true, childList: true});
    }""")
    held[0].continue_()
    assert "8,000 new homes" in settled(page).inner_text("#summary")
    assert not any("4,000 new homes" in text for text in page.evaluate("seen"))


@needs_chromium
def test_the_keyboard_moves_a_slider_on_a_phone(live):
    page = live(width=360)
    trend = float(page.input_value("[name=total_fertility]"))
    page.focus("[name=total_fertility_slider]")
    for _ in range(5):
        page.keyboard.press("ArrowRight")
    assert f"{trend + 0.05:.3g} children per woman" in settled(page).inner_text("#summary")
    assert page.evaluate("document.activeElement.name") == "total_fertility_slider"
    expect(page.locator("#status")).to_be_in_viewport()
    shown_panels(page)


@pytest.mark.skipif(not shutil.which("firefox-esr"), reason="Firefox is not installed")
def test_it_works_in_firefox(address, tmp_path):
    with firefox_at(f"{address}#zone=NE", tmp_path) as evaluate:
        evaluate(f"({UNTIL})(() => document.querySelector('#fan .chart svg'))")
        evaluate("""{
            const input = document.querySelector("[name=dwellings]");
            input.value = 9000;
            input.dispatchEvent(new Event("change"));
        }""")
        evaluate(f"({UNTIL})(() => document.querySelector('main').ariaBusy === 'false')")
        assert "more homes a year than the trend" in evaluate("document.querySelector('#summary').innerText")
        assert "Plan 1" in evaluate("document.querySelector('#fan').textContent")
        assert evaluate(f"JSON.stringify(({CLIPPED})())") == "[]"
