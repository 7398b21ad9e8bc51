import json

import duckdb
import numpy as np
import pandas as pd
import pytest

from ravenstein.accounts import estimate_accounts
from ravenstein.bundled.gb1970 import published
from ravenstein.bundled.papers import accounts_of, comparisons
from shared_data import ROOT
from studies import Warehouse, build, build_study

PUBLISHED = ROOT / "tests" / "python" / "published"


@pytest.fixture(scope="module")
def gb1970(once):
    return Warehouse(once("gb1970", lambda out: build_study("gb1970", out)))


# The largest gaps that the reconstruction of the age detail allows, to the digits that they are known to.
LIMITS = {
    "Table 11": 0.35,
    "Table 28": 0.695,
    "Table 30": 0.0225,
    "Table 33": 0.0065,
    "Table 36": 1.95,
    "Table 38": 0.01,
}


def test_gb1970_gives_reess_tables(gb1970):
    with duckdb.connect(gb1970.path, read_only=True) as connection:
        gaps = {each.name: each.gaps.abs().max() for each in comparisons(connection)}
    assert {name: gap for name, gap in gaps.items() if not gap <= LIMITS[name]} == {}
    assert gaps.keys() == LIMITS.keys()
    assert gb1970.rows("select distinct basis from fct_population union select basis from fct_observed_flow") == [
        ("reconstructed",)
    ]


def test_the_minor_flows_of_table_9_follow_from_its_major_ones():
    accounts, _ = accounts_of("09")
    persons = accounts.persons
    estimated = estimate_accounts(
        *persons.sum(axis=(2, 3)),
        persons[:, :, 1].sum(axis=(0, 1)),
        persons[0, :, 0],
        accounts.is_inside,
        persons[1, :, 0],
    ).persons
    np.testing.assert_allclose(estimated[0, :, 1], persons[0, :, 1], rtol=0.02, atol=3)
    np.testing.assert_allclose(estimated[:, :, 0], persons[:, :, 0], rtol=5e-4)


@pytest.mark.slow
def test_a_study_of_accounts_gives_tables_12_and_38(tmp_path):
    files = {f"{table}.csv": published(f"rees1979_table{table}").drop(columns="status") for table in ("09", "10")}
    files["zones.csv"] = pd.DataFrame({"zone": accounts_of("09")[1]}).assign(
        external=lambda zones: zones["zone"] == "RW"
    )
    sources = [
        {"file": "09.csv", "kind": "accounts", "year": 1971},
        {"file": "10.csv", "kind": "accounts", "year": 1976},
    ]
    projection = {"base_year": 1975, "to": 2000, "method": "growth_matrix"}
    warehouse = build(
        tmp_path, files, "fct_account_migrant fct_population_projection", sources=sources, projection=projection
    )

    table = published("rees1979_table12").query("direction == 'in' and stream != 'total' and region != 'GB'")
    found = warehouse.mapping(
        "select (year - 1) || '-' || year % 100, zone_code, stream, in_flow / 1000 from fct_account_migrant"
    )
    assert found == pytest.approx(table.set_index(["period", "region", "stream"])["thousands"].to_dict(), abs=0.25)
    table = published("rees1979_table38").query(
        "base_accounts == '1975-76' and measure == 'share_percent' and year == 2000 and region != 'GB'"
    )
    shares = warehouse.mapping(
        "select zone_code, 100 * population / sum(population) over () from fct_population_projection where year = 2000"
    )
    assert shares == pytest.approx(table.set_index("region")["value"].to_dict(), abs=0.01)


def run_model(demo, model, cohorts):
    """A mart's own SQL, on these rows in place of fct_cohort_component."""
    query = json.loads((demo.folder / "target" / "manifest.json").read_text())["nodes"][f"model.ravenstein.{model}"][
        "compiled_code"
    ]
    frame = pd.DataFrame(cohorts).assign(
        year=1981, interval_years=5, sex="all", basis="observed", unexplained_change=0.0
    )
    with duckdb.connect() as connection:
        connection.execute(
            f"attach '{demo.path}' as warehouse (read_only); attach '{demo.folder / 'scratch.duckdb'}' (read_only)"
        )
        connection.register("cohorts", frame)
        return (
            connection.sql(query.replace('"warehouse"."main"."fct_cohort_component"', "cohorts"))
            .df()
            .query("zone_code == 'GM'")
        )


def panel(table, name):
    rows = pd.read_csv(next(PUBLISHED.glob(f"rees_stillwell_boden1987_table{table}*")))
    return (
        rows[rows["panel"] == name]
        .set_index("measure")["value"]
        .rename({"internal_out": "out_flow", "internal_in": "in_flow"})
    )


EVENTS = ["deaths", "out_flow", "in_flow", "emigration", "immigration"]


def test_shift_share_reproduces_table_4(demo):
    own, rates = panel("04", "4A"), pd.Series([14.835, 10.971, 10.971, 1.081, 0.784], EVENTS)
    rest = {**(rates * 5 * 3000 - own[EVENTS]), "initial_population": 3e6 - 145_952, "final_population": 3e6 - 145_952}
    row = run_model(
        demo,
        "fct_shift_share",
        [{**own, "zone_code": "GM", "age_group": "60-64"}, {**rest, "zone_code": "rest", "age_group": "60-64"}],
    ).iloc[0]
    assert [row[f"{name}_shift"] for name in EVENTS] == pytest.approx(list(panel("04", "4F")[EVENTS]), abs=0.7)
    assert [row[f"{name}_standardised"] for name in EVENTS] == pytest.approx(list(panel("04", "4D")[EVENTS]), abs=0.6)
    assert [row["deaths_shift_pct"], row["net_internal_shift_pct"]] == pytest.approx([37.0, -63.0], abs=0.05)
    assert row["shift_type"] == "G"


def test_ageing_in_place_reproduces_table_9(demo):
    crossing, expected = panel("04", "4A"), panel("09", "9A")
    older = {
        **(expected[EVENTS] - crossing[EVENTS] / 2),
        "initial_population": 521_100,
        "final_population": 520_530 - 138_403,
    }
    rows = run_model(
        demo,
        "fct_ageing_in_place",
        [{**crossing, "zone_code": "GM", "age_group": "60-64"}, {**older, "zone_code": "GM", "age_group": "65+"}],
    )
    row = rows.set_index("threshold_age").loc[60]
    assert [row["birthdays"], row["natural_increase"], row["initial_population"]] == pytest.approx(
        [145_952, 6310, 521_100], abs=0.5
    )
    assert [
        row["natural_rate_per_1000"],
        row["internal_rate_per_1000"],
        row["external_rate_per_1000"],
    ] == pytest.approx([2.4, -2.5, -0.2], abs=0.05)


def test_the_demos_components_leave_little_unexplained(demo):
    assert demo.value("select max(abs(unexplained_change) / initial_population) from fct_zone_component") < 0.003
