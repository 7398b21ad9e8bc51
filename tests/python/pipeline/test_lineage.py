"""What the graph shows is what happened."""

import json
import re
import shutil
from functools import cache

import duckdb
import pytest

from ravenstein.paths import SOURCES
from shared_data import ROOT
from studies import Warehouse, dbt

MODELS = ROOT / "models"


def files_with(pattern, folder, suffix):
    return sorted(path.name for path in folder.rglob(f"*{suffix}") if re.search(pattern, path.read_text()))


@pytest.fixture
def ancestors(demo):
    """ancestors(model) are the names of all that it rests on, by dbt's manifest."""
    parents = json.loads((demo.folder / "target" / "manifest.json").read_text())["parent_map"]

    @cache
    def above(node):
        return frozenset(parents[node]).union(*map(above, parents[node]))

    return lambda model: {node.rpartition(".")[2] for node in above(f"model.ravenstein.{model}")}


@pytest.mark.parametrize(
    "model", ["fct_projection_rate", "fct_projection_backtest", "fct_life_expectancy", "fct_cohort_component"]
)
def test_results_descend_from_the_factors_people_and_events_that_analysts_see(ancestors, model):
    assert {"factor_corridor", "factor_zone", "factor_cell", "fct_population", "fct_vital_event"} <= ancestors(model)


def test_only_the_estimation_models_fit_flows():
    fitting = {path.parent.name for path in MODELS.rglob("*.py") if "load_evidence" in path.read_text()}
    assert fitting == {"estimation"}


def copy_of(warehouse, folder):
    for database in warehouse.folder.glob("*.duckdb"):
        shutil.copy(database, folder)
    shutil.copytree(warehouse.folder / SOURCES, folder / SOURCES)
    return Warehouse(folder)


def test_the_rates_follow_the_stored_factors_and_events(demo, tmp_path):
    """Nothing is fitted or harmonised again on the way: twice the stored deaths and moves give twice their rates."""
    changed = copy_of(demo, tmp_path)
    with duckdb.connect(changed.path) as connection:
        connection.execute("update fct_vital_event set events = 2 * events where kind = 'deaths'")
    with duckdb.connect(tmp_path / "scratch.duckdb") as connection:
        factors = "int_earlier_estimates__int_earlier_factors"
        connection.execute(f"update {factors} set weights = [2 * each for each in weights] where factor = 'weight_1'")
    models = ("int_whole_events", "int_base_rates", "int_labelled_rates", "fct_projection_rate")
    dbt(tmp_path, "run", "--select", *models)
    query = "select component, sum(rate) from fct_projection_rate where age_group = '45-49' group by all"
    before, after = demo.mapping(query), changed.mapping(query)
    # Not exactly, since fewer years are lived at risk where more people leave.
    for component in ("mortality", "out_migration"):
        assert after[component] == pytest.approx(2 * before[component], rel=0.05)


def test_only_one_model_reads_the_study():
    assert files_with(r"current_inputs\(|load_sources\(", MODELS, ".py") == ["raw_study.py"]
    assert files_with(r"current_inputs\(|load_study\(", ROOT / "python/ravenstein/pipeline", ".py") == ["context.py"]


def test_a_projection_follows_the_stored_rates(demo, tmp_path):
    """With the stored deaths and overseas moves at zero, and no births, no one is gained or lost."""
    changed = copy_of(demo, tmp_path)
    with duckdb.connect(changed.path) as connection:
        connection.execute("update fct_projection_rate set rate = 0 where component != 'life_table_mortality'")
    dbt(tmp_path, "run", "--select", "int_projections", "fct_population_projection")
    query = "select year, sum(population) from fct_population_projection where scenario = 'principal' group by year"
    base = demo.value("select sum(population) from fct_projection_base")
    assert list(changed.mapping(query).values()) == pytest.approx([base] * len(demo.mapping(query)), rel=1e-5)
    assert max(demo.mapping(query).values()) > 1.01 * base


def test_no_mart_reads_a_source():
    assert files_with(r"source\(|ref\(.raw_", MODELS / "marts", ".sql") == []


def test_homes_feed_no_flow_or_rate(ancestors):
    for model in ("fct_flow", "fct_projection_rate", "int_backtests", "fct_schedule", "fct_life_expectancy"):
        assert not {"home_counts", "home_tables", "scenarios", "build"} & ancestors(model), model
