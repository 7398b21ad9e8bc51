"""The semantic layer's metrics, as MetricFlow gives them, against plain SQL on the facts."""

import duckdb
import pytest
from pytest import approx


@pytest.fixture(scope="module")
def metric(demo):
    """metric(name, by..., where=...) is its value, or its values by those entities and dimensions."""
    from metricflow.data_table.mf_table import MetricFlowDataTable
    from metricflow.engine.metricflow_engine import MetricFlowEngine, MetricFlowQueryRequest
    from metricflow.protocols.sql_client import SqlEngine
    from metricflow.sql.render.duckdb_renderer import DuckDbSqlPlanRenderer
    from metricflow_semantics.model.dbt_manifest_parser import parse_manifest_from_dbt_generated_manifest
    from metricflow_semantics.model.semantic_manifest_lookup import SemanticManifestLookup

    class Client:
        sql_engine_type = SqlEngine.DUCKDB
        sql_plan_renderer = DuckDbSqlPlanRenderer()

        def query(self, statement, *_, **__):
            with duckdb.connect(demo.path, read_only=True) as connection:
                result = connection.execute(statement)
                return MetricFlowDataTable.create_from_rows([each[0] for each in result.description], result.fetchall())

    text = (demo.folder / "target" / "semantic_manifest.json").read_text()
    engine = MetricFlowEngine(SemanticManifestLookup(parse_manifest_from_dbt_generated_manifest(text)), Client())

    def ask(name, *by, where=None):
        request = MetricFlowQueryRequest.create(
            metric_names=[name], group_by_names=by, where_constraints=[where] if where else None
        )
        rows = engine.query(request).result_df.rows
        return {getattr(key, "year", key): value for key, value in rows} if by else rows[0][0]

    return ask


YEAR = "metric_time__year"


def test_population_is_the_latest_years_and_not_a_sum_of_years(metric, demo):
    by_year = demo.mapping("select year, sum(population) from fct_population group by year")
    assert len(by_year) > 1
    assert metric("population", YEAR) == approx(by_year)
    assert metric("population") == approx(by_year[max(by_year)])
    by_name = f"""
        select zone_name, sum(population) from fct_population join dim_zone using (zone_code)
        where year = {max(by_year)} group by all"""
    assert metric("population", "zone__zone_name") == approx(demo.mapping(by_name))


@pytest.mark.parametrize(
    ("name", "table", "figure"),
    [
        ("projected_population", "fct_population_projection", "sum(population)"),
        ("households", "fct_household_projection", "sum(households)"),
        (
            "projected_dependency_ratio",
            "fct_population_projection join dim_age using (age_group)",
            "100 * sum(population) / sum(population) filter (age_from between 15 and 64) - 100",
        ),
    ],
)
def test_projections_add_over_neither_scenarios_nor_years(metric, demo, name, table, figure):
    last = demo.mapping(f"select scenario, {figure} from {table} where year = 2031 group by scenario")
    assert len(last) > 1
    assert metric(name, "scenario") == approx(last)
    assert metric(name) == approx(last["principal"])
    assert metric(name, where="{{ Entity('scenario') }} = 'low_fertility'") == approx(last["low_fertility"])
    principal = demo.mapping(f"select year, {figure} from {table} where scenario = 'principal' group by year")
    assert metric(name, YEAR) == approx(principal)


def test_the_dependency_ratio(metric, demo):
    ratio = "100 * sum(population) / sum(population) filter (age_from between 15 and 64) - 100"
    expected = demo.mapping(f"select year, {ratio} from fct_population join dim_age using (age_group) group by year")
    assert metric("dependency_ratio", YEAR) == approx(expected)


def test_moves_add_over_years_and_are_never_transitions(metric, demo):
    assert metric("moves") == approx(demo.value("select sum(flow) from fct_flow"))
    assert metric("transitions") is None
    arrivals = demo.mapping("select destination_code, sum(flow) from fct_flow group by all")
    leavers = demo.mapping("select origin_code, sum(flow) from fct_flow group by all")
    assert metric("moves", "origin") == approx(leavers)
    assert metric("net_migration", "zone") == approx({zone: arrivals[zone] - leavers[zone] for zone in leavers})


def test_a_rate_of_several_zones_is_their_moves_over_their_people(metric, demo):
    expected = demo.mapping(
        "select year, 1000 * sum(out_flow) / sum(population) from fct_area_indicator"
        " where grouping_name = 'zone' and population > 0 group by year"
    )
    assert expected and metric("out_rate_per_1000", YEAR) == approx(expected)
