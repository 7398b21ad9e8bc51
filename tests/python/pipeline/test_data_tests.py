"""Each custom data test passes on the demo and fails when its table is spoiled."""

import json
import shutil

import duckdb
import pytest

from ravenstein.paths import SOURCES

SPOILERS = [
    ("unique_grain_fct_population", "insert into fct_population from fct_population limit 1"),
    ("non_negative_fct_population", "update fct_population set population = -1 where rowid = 0"),
    ("non_negative_fct_population", "update fct_population set population = 'nan' where rowid = 0"),
    ("keys_resolve_in_core", "update fct_population set sex = 'other' where rowid = 0"),
    ("keys_resolve_in_core", "delete from dim_year where year = 1995"),
    ("keys_resolve_in_accounts", "update fct_ageing_in_place set scenario = 'other' where rowid = 0"),
    ("keys_resolve_in_estimation", "update fct_validation set source_id = 99 where rowid = 0"),
    ("keys_resolve_in_forecasts", "update fct_flow_forecast set destination_code = 'Z' where rowid = 0"),
    ("keys_resolve_in_households", "delete from dim_scenario where scenario = 'more_homes'"),
    ("keys_resolve_in_life_tables", "update fct_lifetime set birth_zone_code = 'Z' where rowid = 0"),
    ("keys_resolve_in_projections", "delete from dim_year where year = 2031"),
    ("keys_resolve_in_rates", "update fct_projection_rate set age_group = '1-2' where rowid = 0"),
    ("keys_resolve_in_schedules", "update fct_schedule set zone_code = 'Z' where rowid = 0"),
    ("keys_resolve_in_sources", "update fct_transition_outflow set origin_code = 'Z' where rowid = 0"),
    ("keys_resolve_in_structure", "update fct_hierarchy set year = 1066 where rowid = 0"),
    ("keys_resolve_in_intervals", "update factor_draw_age set zone_code = 'Z' where rowid = 0"),
    ("intervals_are_of_the_projection", "update fct_scenario_interval set population = population + 1"),
    ("intervals_are_of_the_projection", "delete from fct_scenario_interval where scenario = 'more_homes'"),
    ("keys_resolve_in_labour", "update fct_labour_projection set zone_code = 'Z' where rowid = 0"),
    ("keys_resolve_in_planning", "update fct_scenario_assumption set scenario = 'other' where rowid = 0"),
    ("keys_resolve_in_small_areas", "update fct_small_area_total set area_code = 'Z' where rowid = 0"),
    ("small_areas_add_up_to_zones", "delete from fct_small_area_projection where area_code = 'NE1' and sex = 'male'"),
    ("small_areas_add_up_to_zones", "update fct_small_area_household set households = 1 where rowid = 0"),
    ("types_add_up_to_households", "delete from fct_household_type_projection where household_type = 'Other'"),
    ("homes_conserve_totals", "update scratch.int_homes_zoned set quantity = quantity + 1 where rowid = 0"),
    ("flows_cross_a_boundary", "update factor_corridor set origin_code = destination_code where rowid = 0"),
    ("flows_match_controls", "update fct_flow set unadjusted_flow = unadjusted_flow + 0.1 where rowid = 0"),
    ("flows_match_controls", "delete from fct_flow where year = 1995"),
    ("harmonising_conserves_totals", "update scratch.int_counts_zoned set quantity = quantity + 1 where rowid = 0"),
    ("margins_conserve_totals", "update scratch.int_flow_evidence set flow = flow + 1 where rowid = 0"),
    ("transitions_conserve_outflows", "update fct_corridor_flow set origin_code = 'Z' where origin_code = 'NE'"),
    ("summaries_match_flows", "update fct_zone_flow set out_flow = out_flow + 1 where rowid = 0"),
    ("intervals_hold_their_flows", "update fct_flow set flow_upper = flow / 2 where rowid = 0"),
    ("in_moves_equal_out_moves", "update fct_zone_flow set net_flow = net_flow + 1 where rowid = 0"),
    ("hierarchies_balance", "update fct_hierarchy set gains_from = gains_from + 1 where rowid = 0"),
    ("net_flows_sum_to_zero", "update scratch.int_area_indicators set net_flow = abs(net_flow)"),
    ("projection_follows_its_components", "update fct_projection_component set deaths = deaths + 1 where rowid = 0"),
    (
        "projection_follows_its_components",
        "update fct_projection_component set deaths = deaths + 1, correction = correction + 1 where rowid = 0",
    ),
    (
        "corrections_are_named",
        "insert into fct_projection_correction values ('principal', 2016, 'NE', '0-4', 'male', 'steering', 9, '')",
    ),
    ("projected_moves_balance", "update fct_projection_component set in_flow = in_flow + 1 where rowid = 0"),
    (
        "cohort_accounts_match_sources",
        "update fct_cohort_component set deaths = deaths + 9, unexplained_change = unexplained_change + 9",
    ),
    ("older_people_match_the_population", "update fct_ageing_in_place set initial_population = initial_population + 9"),
    ("households_hold_their_people", "update fct_household_projection set communal_population = 0"),
    ("everyone_dies_once", "update fct_lifetime set chance_of_dying = 0 where rowid = 0"),
    (
        "estimated_accounts_close",
        "insert into fct_account values (2000, 1, 'exist', 'NE', 'survive', 'NE', 1, 'estimated')",
    ),
    ("population_conserves_totals", "update fct_population set population = population + 1 where rowid = 0"),
]


@pytest.fixture(scope="module")
def copy(demo, tmp_path_factory):
    folder = tmp_path_factory.mktemp("copy")
    for name in ("warehouse.duckdb", "scratch.duckdb"):
        shutil.copy(demo.folder / name, folder)
    shutil.copytree(demo.folder / SOURCES, folder / SOURCES)
    return folder


@pytest.fixture(scope="module")
def compiled(demo):
    nodes = json.loads((demo.folder / "target" / "manifest.json").read_text())["nodes"].values()
    return {node["name"]: node for node in nodes if node["resource_type"] == "test"}


@pytest.mark.parametrize(("name", "spoiler"), SPOILERS)
def test_it_fails_on_a_bad_table(copy, compiled, name, spoiler, monkeypatch):
    monkeypatch.chdir(copy)
    keys = [key for key in compiled if key == name or key.startswith(f"{name}_")]
    query = compiled[next(key for key in keys if not key.startswith(f"{name}_projection"))]["compiled_code"]
    with duckdb.connect(copy / "warehouse.duckdb") as connection:
        connection.execute(f"attach '{copy / 'scratch.duckdb'}'; begin")
        assert connection.execute(query).fetchall() == []
        connection.execute(spoiler)
        assert connection.execute(query).fetchall() != []


def test_every_custom_test_has_a_spoiler(compiled):
    kinds = {node.get("test_metadata", node)["name"] for node in compiled.values()}
    assert [kind for kind in kinds if not any(name.startswith(kind) for name, _ in SPOILERS)] == []
