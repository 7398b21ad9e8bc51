"""Made-up studies with gaps, parts and broad ages, built as a user would build them."""

import shutil
from itertools import permutations
from pathlib import Path

import pandas as pd
import pytest
import yaml
from pytest import approx

from studies import Warehouse, build, build_study, control, ravenstein

STUDIES = Path(__file__).with_name("studies")
pytestmark = pytest.mark.slow


def copy_of(name, folder, **keys):
    study = Path(shutil.copytree(STUDIES / name, folder / "study"))
    (study / "study.yml").write_text(yaml.safe_dump(yaml.safe_load((study / "study.yml").read_text()) | keys))
    return study


def projected(warehouse, year, where="true", scenario="principal"):
    return warehouse.value(
        f"select sum(population) from fct_population_projection where scenario = '{scenario}' and year = {year}"
        f" and {where}"
    )


def first_step(warehouse, component, where="true", scenario="principal"):
    return warehouse.value(
        f"select sum({component}) from fct_projection_component where scenario = '{scenario}' and year = 2026"
        f" and {where}"
    )


def measure(warehouse, name, zone, sex="female", column="value"):
    return warehouse.value(
        f"select {column} from fct_vital_measure where (measure_name, zone_code, sex, year)"
        f" = ('{name}', '{zone}', '{sex}', 2021)"
    )


def warnings(warehouse):
    return "\n".join(detail for (detail,) in warehouse.rows("select detail from audit_adjustment where is_warning"))


def assert_unchanged(warehouse):
    people = warehouse.frame(
        "select year, zone_code, regexp_extract(age_group, '[0-9]+')::int as age, sum(population) as population"
        " from fct_population_projection where scenario = 'principal' group by all"
    ).pivot(index=["zone_code", "age"], columns="year", values="population")
    totals, under_75 = people.groupby("zone_code").sum(), people.query("age < 75")
    assert totals[2046].to_numpy() == approx(totals[2021].to_numpy(), rel=0.01)
    for year in people:
        assert under_75[year].to_numpy() == approx(under_75[2021].to_numpy(), rel=0.03)


class TestStationary:
    def test_twin_zones_stay_as_they_are(self, case):
        warehouse = case("stationary")
        assert_unchanged(warehouse)
        assert first_step(warehouse, "births") == approx(20_000, rel=1e-3)
        assert first_step(warehouse, "out_flow") == approx(85_138, rel=1e-3)
        assert warehouse.rows("from audit_plausibility") == []

    def test_the_parts_of_a_table_are_one_table(self, case):
        value = case("stationary").value
        assert value("select rate_per_1000 from fct_intensity_index where year = 2021") == approx(53.5, abs=0.05)
        assert value("select sum(flow) from fct_migration_scale where scale = 'within_zones'") == approx(25_541, abs=1)
        ratio = value("select moves_per_transition from fct_census_comparison where dimension = 'total'")
        assert ratio == approx(1.25, abs=0.005)
        older = "select sum(population) from fct_population join dim_age using (age_group) where age_from >= 65"
        assert value(f"{older} and ethnic_group = 'Asian' and year = 2021") == approx(3_248, abs=1)

    def test_scenarios_do_what_they_say_or_warn(self, case):
        warehouse = case("stationary")
        girls, boys = (
            first_step(warehouse, "births", f"sex = '{sex}'", "women_fertility_up") for sex in ("female", "male")
        )
        assert girls + boys == approx(1.2 * first_step(warehouse, "births", scenario="closed"))
        assert boys / girls == approx(1.05, rel=1e-4)
        assert "'more_immigration': A change to `immigration` has no effect" in warnings(warehouse)
        assert projected(warehouse, 2026, scenario="total_2024") == approx(400_000, rel=1e-3)


class TestTowns:
    def test_a_census_of_students_replays(self, case):
        assert_unchanged(case("census_town"))
        assert projected(case("census_town"), 2046, "zone_code = 'Town'") == approx(89_506, rel=0.002)

    def test_students_stay_out_of_school_ages(self, case):
        warehouse = case("student_town")
        assert_unchanged(warehouse)
        assert projected(warehouse, 2046, "zone_code = 'Town'") == approx(85_506, rel=0.002)
        published = "select count(distinct year), count(distinct age_group) from fct_population_projection"
        assert warehouse.rows(published) == [(6, 19)]

    def test_the_studys_age_groups_do_not_change_the_answer(self, case, tmp_path):
        study = copy_of("student_town", tmp_path, age_groups={"width": 1, "open_from": 90})
        build_study(study, tmp_path, "--select", "fct_population_projection")
        by_single_years, in_fives = (
            projected(warehouse, 2046, "zone_code = 'Town'")
            for warehouse in (Warehouse(tmp_path), case("student_town"))
        )
        assert by_single_years == approx(in_fives, rel=1e-4)

    def test_a_study_with_no_flows_under_20_builds(self, case):
        assert case("adults_only").value("select count(*) from fct_schedule_fit") > 0


def test_broad_flows_coarsen_nothing_else(case):
    warehouse = case("broad_ages")
    assert measure(warehouse, "life_expectancy", "B") == approx(82.0, abs=0.1)
    assert measure(warehouse, "life_expectancy", "B", "male") == approx(77.1, abs=0.1)
    assert projected(warehouse, 2021, "zone_code = 'A' and age_group = '15-19'") == approx(13_912, abs=1)
    assert measure(warehouse, "mean_age_of_childbearing", "A", column="basis") == "assumed"
    assert measure(warehouse, "life_expectancy", "A", column="basis") == "estimated"


class TestGaps:
    def test_years_that_do_not_cover_a_zone_are_not_zeros(self, case):
        warehouse = case("gaps")
        assert first_step(warehouse, "in_flow", "zone_code = 'C'") == approx(10_640, rel=0.06)
        assert first_step(warehouse, "out_flow", "zone_code = 'C'") == approx(5_320, rel=0.1)
        assert first_step(warehouse, "immigration", "zone_code = 'A'") == approx(5_000)
        assert first_step(warehouse, "immigration", "zone_code = 'C'") == approx(10_000)

    def test_each_file_has_its_own_interval(self, case):
        assert measure(case("gaps"), "life_expectancy", "C") == approx(82.0, abs=0.1)

    def test_suppressed_deaths_are_borrowed(self, case):
        warehouse = case("gaps")
        assert projected(warehouse, 2046, "zone_code = 'B' and age_group = '90+'") == approx(2_200, rel=0.05)
        assert "The deaths of B are suppressed or missing at ages 90+" in warnings(warehouse)
        assert measure(warehouse, "life_expectancy", "B", column="basis") == "assumed"

    def test_both_sexes_of_a_garrison_leave_at_one_rate(self, case):
        rates = case("gaps").mapping(
            "select sex, sum(rate) from fct_projection_corridor_rate"
            " where (component, origin_code, age_group) = ('life_table_moves', 'G', '20-24') group by sex"
        )
        assert rates["female"] == approx(rates["male"])

    def test_a_zone_with_no_births_is_warned_of(self, case):
        assert "No source gives the births of G" in warnings(case("gaps"))
        assert measure(case("gaps"), "total_fertility", "G", column="basis") == "assumed"


class TestPartial:
    def test_a_few_ages_do_not_replace_the_whole(self, case):
        warehouse = case("partial")
        people = "select sum(population) from fct_population where year = 2020 and zone_code = 'A'"
        assert warehouse.value(people) == approx(159_012, abs=1)
        assert measure(warehouse, "total_fertility", "B") == approx(2.075, rel=0.005)

    def test_a_zone_with_no_row_in_a_year_is_not_covered(self, case):
        warehouse = case("partial")
        assert "No control has a row for C in 2019" in warnings(warehouse)
        assert warehouse.rows("from fct_area_indicator where member = 'C' and year = 2019") == []
        assert first_step(warehouse, "out_flow", "zone_code = 'C'") == approx(
            first_step(warehouse, "out_flow", "zone_code = 'B'"), rel=0.01
        )

    def test_ages_with_no_flows_move_at_borrowed_rates(self, case):
        warehouse = case("partial")
        for age in ("5-9", "75-79"):
            assert first_step(warehouse, "out_flow", f"age_group = '{age}'") > 100
            basis = f"select distinct basis from fct_projection_corridor_rate where age_group = '{age}'"
            assert warehouse.value(basis) == "assumed"
        assert "No control covers flows at ages 0-14, 65+" in warnings(warehouse)

    def test_external_zones_are_told_apart(self, case):
        warehouse = case("partial")
        assert "`immigration` does not reach the arrivals from external zones" in warnings(warehouse)
        effectiveness = "select max(effectiveness_pct) from fct_system_indicator where grouping_name = 'zone'"
        assert warehouse.value(effectiveness) == approx(0, abs=1e-6)


def test_the_impossible_stops_a_build_unless_it_is_allowed(tmp_path):
    """The population, listed as the deaths."""
    study = copy_of("census_town", tmp_path)
    pd.read_csv(study / "population.csv").query("year == 2021").to_csv(study / "deaths.csv", index=False)
    refusal = ravenstein("build", study, "--out", tmp_path, "--select", "fct_vital_measure", expect=2).stderr
    assert "deaths.csv" in refusal
    assert "life expectancy is 2.5 years, which no population has" in " ".join(refusal.split())
    assert not (tmp_path / "warehouse.duckdb").exists()
    with (study / "study.yml").open("a") as file:
        file.write("allow_impossible: true\n")
    assert "In Town in 2021" in build_study(study, tmp_path, "--select", "fct_vital_measure").stderr
    assert Warehouse(tmp_path).rows("select distinct check_name from audit_plausibility where is_impossible") == [
        ("life_expectancy",)
    ]


class TestAbsentRows:
    """Three zones that are alike in every year, but for the rows that a file lacks."""

    @pytest.fixture(scope="class")
    @classmethod
    def warehouse(cls, tmp_path_factory):
        years, zones = range(2016, 2021), "ABC"
        moves = [
            (year, *ends, 100) for year in years for ends in permutations(zones, 2) if year != 2020 or "C" not in ends
        ]
        moves = [row for row in moves if row[:2] != (2018, "B")]
        deaths = [(year, zone, 400) for year in years for zone in zones if (year, zone) != (2018, "C")]
        births = [
            (year, area, 200) for year in years for area in ("A1", "A2", "B", "C") if (year, area) != (2019, "A2")
        ]
        people = [
            (2020, zone, age, count) for zone in zones for age, count in (("0-14", 20), ("15-64", 60), ("65+", 20))
        ]
        people = [(*row[:3], "[c]" if row[1] == "C" and row[2] != "0-14" else row[3]) for row in people]
        files = {
            "moves.csv": pd.DataFrame(moves, columns=["year", "origin", "destination", "count"]),
            "deaths.csv": pd.DataFrame(deaths, columns=["year", "zone", "count"]),
            "births.csv": pd.DataFrame(births, columns=["year", "zone", "count"]),
            "people.csv": pd.DataFrame(people, columns=["year", "zone", "age", "count"]),
            "recodes.csv": "from,to\nA1,A\nA2,A\n",
            "zones.csv": "zone,name,county\nA,Alpha,Shire\nB,Beta,Shire\nC,Gamma,\n",
        }
        sources = [
            control("moves.csv"),
            {"file": "deaths.csv", "kind": "deaths", "lag_months": 3},
            {"file": "births.csv", "kind": "births", "recodes": "recodes.csv"},
            {"file": "people.csv", "kind": "population"},
        ]
        return build(tmp_path_factory.mktemp("absent"), files, sources=sources, allow_impossible=True)

    def test_a_zone_named_only_as_a_destination_does_not_stop_sending(self, warehouse):
        flows = warehouse.rows("select out_flow, in_flow from fct_zone_flow where (zone_code, year) = ('B', 2018)")
        assert flows == [(None, 200)]
        assert "It lacks the rows of Beta in 2018" in warnings(warehouse)

    def test_a_zone_may_be_in_no_group(self, warehouse):
        flows = warehouse.rows("select member, out_flow, inside_flow from fct_group_flow where year = 2016")
        assert flows == [("Shire", approx(200), approx(200))]

    def test_a_group_with_a_zone_of_unknown_flows_has_unknown_flows(self, warehouse):
        assert warehouse.rows("select out_flow from fct_group_flow where year = 2018") == [(None,)]

    def test_a_missing_year_is_not_lagged_into_its_neighbours_as_zero(self, warehouse):
        deaths = warehouse.mapping("select year, events from fct_vital_event where (kind, zone_code) = ('deaths', 'C')")
        assert deaths == {2016: 400, 2019: 400}

    def test_a_zone_that_lacks_one_of_its_parts_is_warned_of(self, warehouse):
        assert "fewer of the areas that make up Alpha in 2019" in warnings(warehouse)

    def test_several_suppressed_cells_are_filled_in_full(self, warehouse):
        assert warehouse.value("select population from fct_population_history where zone_code = 'C'") == approx(100)

    def test_a_year_that_lacks_a_zone_is_no_fall(self, warehouse):
        assert warehouse.value("select level_multiplier from fct_component_stability where year = 2020") == approx(1)
        assert warehouse.value("select connectivity_pct from fct_spatial_focus where year = 2020") == approx(100)
        lowest = "select min(flow) from fct_flow_forecast where origin_code = 'C' and method = 'recommended'"
        assert warehouse.value(lowest) == approx(100, rel=0.02)
