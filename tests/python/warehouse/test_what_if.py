"""What-ifs on a built warehouse."""

import io
import json
import pickle
import shutil

import pandas as pd
import pytest
import yaml
from pytest import approx

from planned_study import KEYS, PEOPLE
from ravenstein.errors import InputError
from ravenstein.paths import checksum
from ravenstein.warehouse.what_if import open_projection, what_if
from studies import ravenstein

BUILDING = {"per_year": 300, "zones": ["Alpha"], "to_year": 2031}


def run(planned, **keys):
    return what_if([{"name": "test", **keys}], planned.folder)


def events(result, column, where="year > 0"):
    return result.components.query(where).groupby("year")[column].sum()


def test_its_figures_are_the_builds(planned):
    result = what_if(KEYS["projection"]["scenarios"], planned.folder)
    ours = result.totals.set_index(["scenario", "year", "zone_code"]).sort_index()
    ours = ours.drop(columns=["zone_name", "dwellings_needed", "jobs_supported"])
    built = planned.frame("from fct_scenario_effect").set_index(ours.index.names).sort_index()[ours.columns]
    assert len(ours) == 5 * 21 * 3
    assert ours.to_numpy() == approx(built.to_numpy(), rel=1e-9, abs=1e-5)
    total = planned.value("select sum(population) from fct_population_projection where scenario != 'principal'")
    assert result.population["population"].sum() == approx(total)


def test_an_open_projection_gives_the_same_whatever_it_has_run_and_needs_no_file(planned, tmp_path):
    scenarios = KEYS["projection"]["scenarios"]
    opened = open_projection(shutil.copy(planned.path, tmp_path))
    (tmp_path / planned.path.name).unlink()
    opened.run([{"name": "other", "fertility": 2, "dwellings": BUILDING}])
    expected = what_if(scenarios, planned.folder)
    for projection in (opened, pickle.loads(pickle.dumps(opened))):
        result = projection.run(scenarios)
        pd.testing.assert_frame_equal(result.totals, expected.totals, check_exact=True)
        pd.testing.assert_frame_equal(result.components, expected.components, check_exact=True)


def test_a_weight_of_nothing_gives_the_trend(planned):
    assert run(planned, dwellings=BUILDING, housing_weight=0).totals["population_difference"].abs().max() < 0.01


def test_a_plan_for_the_homes_that_the_trend_needs_gives_the_trend(planned):
    needed = planned.mapping(
        "select year, dwellings_needed from fct_household_projection where (scenario, zone_code) = ('principal', 'C')"
    )
    plans = [
        {"per_year": needed[year] - needed[year - 1], "zones": ["C"], "from_year": year, "to_year": year}
        for year in range(2022, 2042)
    ]
    assert run(planned, dwellings=plans, housing_weight=1).totals["population_difference"].abs().max() < 0.5


@pytest.mark.parametrize(
    ("component", "column"),
    [("immigration", "immigration"), ("in_migration", "in_flow"), ("internal_migration", "out_flow")],
)
def test_add_is_so_many_people_a_year(planned, component, column):
    added = run(planned, **{component: {"add": 500, "zones": ["Gamma"]}})
    first_years = [events(result, column, "zone_code == 'C'")[2022] for result in (added, run(planned))]
    assert first_years[0] - first_years[1] == approx(500, abs=0.01)
    assert not added.warnings


def test_in_migration_draws_on_the_other_zones(planned):
    result = run(planned, in_migration={"multiplier": 1.2, "zones": ["C"]})
    gains = result.totals.query("year == 2026").set_index("zone_code")["population_difference"]
    assert gains["B"] < gains["A"] < 0
    assert gains["C"] == approx(-gains["A"] - gains["B"], abs=1e-4 * sum(PEOPLE.values()))
    moves_in = [events(each, "in_flow", "zone_code == 'C'")[2022] for each in (result, run(planned))]
    assert moves_in[0] / moves_in[1] == approx(1.2, rel=0.01)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"dwellings": {"per_year": 1e6, "zones": ["C"]}}, "no migration could give Gamma the people"),
        ({"dwellings": {"per_year": -30_000, "zones": ["C"]}}, "no migration could give Gamma the people"),
        ({"dwellings": {"per_year": 10, "zones": ["Gama"]}}, "Gama.*Gamma"),
        ({"dwellings": BUILDING, "zero_migration": True}, "cannot go with `zero_migration`"),
        ({"rates_through": 2016}, "Put it in the study file"),
        ({"name": "principal"}, "Choose another name"),
    ],
)
def test_what_cannot_be_done_is_refused(planned, keys, message):
    with pytest.raises(InputError, match=message):
        run(planned, **keys)


def test_the_command_prints_one_zone_and_changes_nothing(planned, tmp_path):
    before = checksum(planned.path)
    (tmp_path / "more.yml").write_text(yaml.safe_dump([{"name": "more_homes", "dwellings": BUILDING}]))
    command = ("what-if", tmp_path / "more.yml", "--out", planned.folder, "--zone", "alpha")
    printed = pd.read_csv(io.StringIO(ravenstein(*command, "-f", "csv", expect=0).stdout))
    built = planned.frame("from fct_scenario_effect where (scenario, zone_code) = ('more_homes', 'A') order by year")
    assert set(printed["zone_name"]) == {"Alpha"}
    assert printed["households_difference"].tolist() == approx(built["households_difference"].tolist(), abs=1e-5)
    assert len(json.loads(ravenstein(*command, "-f", "json", expect=0).stdout)) == 21
    assert "Alpha" in ravenstein(*command[:-1], "Alfa", expect=2).stderr
    assert checksum(planned.path) == before


def test_a_warehouse_with_no_projection_says_what_it_lacks(plain):
    with pytest.raises(InputError, match="no projection to vary"):
        run(plain, fertility=0.9)
