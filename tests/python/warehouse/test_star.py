"""What a BI tool relies on: keys, contracts, views that add up, and the documentation."""

import re
import shutil

import duckdb
import pandas as pd
import pytest
from playwright.sync_api import expect, sync_playwright
from pytest import approx

from planned_study import BIRTHS, PEOPLE
from ravenstein.paths import SOURCES, checksum
from ravenstein.warehouse.catalogue import relations, view_or_query
from ravenstein.warehouse.contents import connect
from ravenstein.warehouse.export import export
from ravenstein.warehouse.postgres_publication import WITH_NULLS_IN_KEY
from shared_data import ROOT
from studies import dbt, ravenstein


def test_every_mart_with_keys_is_in_a_test_of_them(demo):
    tested = set(re.findall(r"'(\w+)'", "".join(path.read_text() for path in (ROOT / "tests/data/keys").iterdir())))
    with duckdb.connect(demo.path, read_only=True) as connection:
        assert {name for name, relation in relations(connection).items() if relation.references} - tested == {
            "fct_projection_draw"
        }


def test_an_exports_keys_are_unique_and_its_relationships_hold(demo, tmp_path):
    export(demo.folder, tmp_path, "parquet")
    keys = pd.read_csv(tmp_path / "keys.csv")
    joins = keys.dropna(subset="dimension")
    flows = joins[joins["table"] == "fct_flow"].set_index("column")
    assert flows.loc[["origin_code", "destination_code"], "is_active"].tolist() == [True, False]
    assert ("fct_population_projection", "dim_scenario") in set(zip(joins["table"], joins["dimension"], strict=True))
    for join in joins.itertuples():
        dimension = pd.read_parquet(tmp_path / f"{join.dimension}.parquet")[join.dimension_column]
        used = pd.read_parquet(tmp_path / f"{join.table}.parquet", columns=[join.column])[join.column].dropna()
        assert dimension.is_unique and set(used.unique()) - {"all"} <= set(dimension), join
    for table, columns in keys[keys["is_in_key"]].groupby("table")["column"]:
        assert not pd.read_parquet(tmp_path / f"{table}.parquet", columns=list(columns)).duplicated().any(), table


def test_no_primary_key_that_publishing_makes_has_a_null(demo, planned, council, odd):
    with_nulls = set()
    for warehouse in (demo, planned, council, odd):
        with connect(warehouse.folder) as connection:
            for table in relations(connection).values():
                if table.grain and table.name != "fct_projection_draw":
                    is_null = " or ".join(f"{column} is null" for column in table.grain)
                    if connection.execute(f"from {table.name} where {is_null} limit 1").fetchall():
                        with_nulls.add(table.name)
    assert "fct_derived_rate" in with_nulls
    assert with_nulls <= set(WITH_NULLS_IN_KEY)


def test_a_mart_that_breaks_its_contract_fails_the_build(demo, tmp_path):
    for name in ("warehouse.duckdb", "scratch.duckdb"):
        shutil.copy(demo.folder / name, tmp_path)
    shutil.copytree(demo.folder / SOURCES, tmp_path / SOURCES)
    with duckdb.connect(tmp_path / "warehouse.duckdb") as connection:
        connection.execute("alter table fct_household_projection alter households type integer")
    with pytest.raises(AssertionError, match="households is INTEGER, and the contract has DOUBLE"):
        dbt(tmp_path, "run", "--select", "wide_household")


def test_the_views_of_rates_add_up_to_a_stationary_populations_events(planned):
    assert planned.mapping("select zone_code, sum(births) from wide_fertility_rate group by all") == approx(
        dict(zip("ABC", BIRTHS, strict=True)), rel=0.01
    )
    assert planned.value("select sum(deaths) from wide_event_rate") == approx(BIRTHS.sum(), rel=0.02)
    assert planned.value("select sum(person_years) from wide_event_rate") == approx(sum(PEOPLE.values()), rel=1e-3)
    moves = planned.value("select sum(flow) from fct_flow where year = 2021")
    assert planned.value("select sum(out_moves) from wide_event_rate") == approx(moves, rel=0.02)


@pytest.mark.parametrize("view", ["wide_projection_total", "wide_past_component", "wide_partner_flow"])
def test_the_reports_views_stand_in_where_a_warehouse_lacks_them(demo, tmp_path, view):
    with duckdb.connect(shutil.copy(demo.path, tmp_path)) as connection:
        connection.execute(f"create table kept as from {view}; drop view {view}")
        found = connection.execute(f"from {view_or_query(connection, view)} order by all").df()
        pd.testing.assert_frame_equal(found, connection.execute("from kept order by all").df())


def test_the_project_parses_with_no_warning(demo):
    log = (demo.folder / "logs" / "dbt.log").read_text()
    assert [line for line in log.splitlines() if "[warn ]" in line] == []


def test_the_documentation_opens_offline_with_each_sources_checks(odd, tmp_path):
    out = shutil.copytree(odd.folder, tmp_path / odd.folder.name)
    with duckdb.connect(out / "warehouse.duckdb") as connection:
        connection.execute('alter table dim_zone add column "</script><b>" varchar')
        connection.execute("update audit_expectation set file_name = '<b>' || file_name")
    before = checksum(out / "warehouse.duckdb")
    ravenstein("docs", "--out", out, expect=0)
    assert checksum(out / "warehouse.duckdb") == before
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.route(re.compile("^http"), lambda request: request.abort())
        page.goto((out / "docs" / "index.html").as_uri())
        passed = odd.value("select count(*) from audit_check where tool = 'dbt'")
        expect(page.get_by_text(f"dbt's data tests: {passed} of {passed} passed.")).to_be_visible(timeout=30_000)
        page.locator("a[href*=validations]").first.click()
        expect(page.get_by_text("values must be unique").first).to_be_attached()
        assert "?b?" in page.inner_text("body")
        page.goto((out / "docs" / "index.html").as_uri() + "#!/model/model.ravenstein.dim_zone")
        expect(page.get_by_text("</script><b>").first).to_be_visible(timeout=30_000)
