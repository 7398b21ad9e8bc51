"""Each harmonising step, on the study of `odd_study`. Every expected value is hand arithmetic."""

import pandas as pd
import pytest

from shared_data import DATA, needs_data
from studies import ODD_NAMES, build, control, pattern


@pytest.fixture
def warehouse(odd):
    return odd


def corridors(warehouse, year):
    return warehouse.mapping(
        f"select origin_code || destination_code, sum(flow) from fct_flow where year = {year} group by all"
    )


def within(warehouse, year):
    return warehouse.mapping(f"select zone_code, sum(flow) from fct_within_zone_flow where year = {year} group by all")


def test_chains_are_followed_and_merged_flows_become_internal(warehouse):
    assert corridors(warehouse, 2001) == pytest.approx({"AB": 30})
    assert within(warehouse, 2001) == {"A": 5, "B": 9}
    assert warehouse.value("select total_change from audit_adjustment where step = 'areas_left_out'") == -99


def test_a_split_by_shares_takes_flows_between_its_parts_from_another_year(warehouse):
    # B and C sent 100 to A in 2000 and 200 now, so their 6 and 4 double, and come off the 60 inside.
    assert corridors(warehouse, 2002) == pytest.approx({"AB": 75, "AC": 25, "BA": 150, "CA": 50, "BC": 12, "CB": 8})
    assert within(warehouse, 2002) == pytest.approx({"B": 30, "C": 10})
    assert warehouse.rows("select distinct basis from fct_observed_flow where year = 2002") == [("estimated",)]


def test_a_split_without_shares_goes_corridor_by_corridor(warehouse):
    assert corridors(warehouse, 2003) == pytest.approx({"AB": 60, "AC": 20, "BA": 10, "CA": 40, "BC": 3, "CB": 2})


def test_not_stated_is_shared_pro_rata(warehouse):
    assert corridors(warehouse, 2014) == pytest.approx({"AC": 12, "BC": 36})


def test_late_registration_is_shifted_and_part_years_are_left_out(warehouse):
    assert [corridors(warehouse, year) for year in (2005, 2006, 2007)] == [
        pytest.approx({"AB": 125}),
        pytest.approx({"AB": 250}),
        {},
    ]


def test_annual_moves_add_into_longer_periods(warehouse):
    query = "select year, interval_years, sum(flow) from fct_flow where year between 2008 and 2010 group by all"
    assert warehouse.mapping(query) == pytest.approx({(2010, 2): 6})


def test_moves_inside_a_zone_come_off_both_sides(warehouse):
    # A's totals exceed the control by 100, spread as min(in, out) = 80 : 60.
    query = "select age_group, sum(flow) from fct_flow where year = 2020 and origin_code = 'A' group by all"
    assert warehouse.mapping(query) == pytest.approx({"0-4": 80 - 800 / 14, "5+": 120 - 600 / 14})


def test_ethnic_classifications_meet_in_common_groups(warehouse):
    query = "select ethnic_group, sum(flow) / 1.6 from fct_flow where year = 2020 group by all"
    assert warehouse.mapping(query) == pytest.approx({"White": 60, "Asian": 20, "Black": 10, "Other": 10})


def test_populations_are_regrouped_ranked_and_divided_by_group(warehouse):
    query = (
        "select age_group, population from fct_population where year = 2020 and ethnic_group = 'White' and basis ="
        " 'estimated'"
    )
    assert warehouse.mapping(query) == pytest.approx({"0-4": 24, "5+": 36})
    split = warehouse.mapping("select age_group, population from fct_population where year = 2021")
    assert sum(split.values()) == pytest.approx(120)
    assert 0 < split["0-4"] < 50


def test_each_step_is_in_the_audit(warehouse):
    assert set(warehouse.mapping("select step, 1 from audit_adjustment")) >= {
        *(
            "areas_recoded",
            "areas_split",
            "flows_between_parts",
            "not_stated_shared",
            "period_shifted",
            "part_period_left_out",
        ),
        *(
            "ages_merged",
            "ages_split",
            "ethnic_groups_mapped",
            "within_zone_set_aside",
            "within_zone_removed",
            "outranked",
        ),
    }


def test_names_and_codes_stay_text(warehouse):
    assert warehouse.rows("select zone_name from dim_zone order by zone_order limit 3") == [
        (name,) for name in ODD_NAMES
    ]
    assert corridors(warehouse, 2000)["01NA"] == pytest.approx(7)
    assert warehouse.value("select study_title from audit_build") == "{{ 1 + 1 }} 'quoted'"
    assert (
        warehouse.value("select count(*) from duckdb_columns() where table_name = 'dim_zone' and comment is null") == 0
    )


@pytest.mark.slow
def test_age_at_the_end_is_converted_to_the_controls_age_at_the_event(tmp_path):
    files = {
        "moves.csv": (
            "year,origin,destination,age,count\n2019,A,B,0-4,1\n2019,A,B,5-9,1\n2019,A,B,10+,[c]\n2019,A,B,All ages,5\n"
        ),
        "total.csv": "year,origin,destination,count\n2020,A,B,600\n",
        "census.csv": "year,age,count\n2020,0-4,100\n2020,5-9,200\n2020,10+,300\n",
    }
    sources = [control("moves.csv"), control("total.csv"), pattern("census.csv", age_at="end")]
    warehouse = build(tmp_path, files, "fct_flow", sources=sources)
    assert warehouse.mapping("select age_group, flow from fct_flow where year = 2020") == pytest.approx(
        {"0-4": 120, "5-9": 195, "10+": 285}
    )
    assert warehouse.rows("select flow, basis, age_at from fct_flow where year = 2019 order by flow")[1:] == [
        (1, "observed", "event"),
        (3, "estimated", "event"),
    ]


@pytest.mark.slow
@needs_data
def test_rees_conversion_table_gives_his_new_regions(tmp_path):
    people = pd.read_csv(DATA / "published" / "rees1979_table02_population_1801_1971.csv")
    shares = pd.read_csv(DATA / "published" / "rees1979_table01b_conversion_old_to_new.csv")
    people = people[
        (people["measure"] == "population_thousands")
        & (people["year"] == 1971)
        & people["region"].isin(shares["to_region"])
    ]
    old, new = (
        people[people["boundaries"] == each].rename(columns={"region": "zone", "value": "count"})
        for each in ("old", "new")
    )
    files = {
        "zones.csv": new[["zone"]],
        "old.csv": old[["year", "zone", "count"]],
        "recodes.csv": shares.set_axis(["from", "to", "share", "status"], axis=1),
    }
    warehouse = build(tmp_path, files, recodes="recodes.csv", sources=[{"file": "old.csv", "kind": "population"}])
    error = 100 * (
        pd.Series(warehouse.mapping("select zone_code, population from fct_population"))
        / new.set_index("zone")["count"]
        - 1
    )
    assert error.pop("SW") == pytest.approx(-3.0, abs=0.05)
    assert error.abs().max() < 1.15
    assert "use: control" in warehouse.value("select reason from audit_skipped where table_name = 'fct_flow'")
