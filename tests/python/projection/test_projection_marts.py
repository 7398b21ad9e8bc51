"""The settings of a projection and its track record, on a stationary system."""

import json

from pytest import approx

from planned_study import PEOPLE, SOLDIERS, files
from studies import Warehouse, build, ravenstein


def by_zone(warehouse, year, scenario="principal", where="true"):
    return warehouse.mapping(
        "select zone_code, sum(population) from fct_population_projection"
        f" where (scenario, year) = ('{scenario}', {year}) and {where} group by all"
    )


def test_five_year_ages_give_yearly_results_that_stay_as_they_are(planned):
    assert planned.value("select list(distinct year order by year) from fct_population_projection") == [
        *range(2021, 2042)
    ]
    for year in (2022, 2030, 2039):
        assert by_zone(planned, year) == approx(PEOPLE, rel=0.003)


def test_rates_rest_on_the_years_asked_for(planned):
    note = planned.value(
        "select detail from audit_adjustment where step = 'projection_rates' and detail like 'Rates for%'"
    )
    assert "births of 2018-2019, 2021" in note


def test_a_special_population_arrives_and_does_not_age(planned):
    young_men = [
        by_zone(planned, year, where="(age_group, sex) = ('20-24', 'male')")["C"] for year in (2039, 2040, 2041)
    ]
    assert [later - young_men[0] for later in young_men[1:]] == approx([SOLDIERS, SOLDIERS], abs=15)
    assert planned.value(
        "select sum(people) from fct_projection_correction where (scenario, reason) = ('principal', 'special')"
    ) == approx(SOLDIERS)


def test_a_zones_total_is_met_by_the_others(planned):
    assert by_zone(planned, 2031, "target")["A"] == approx(90_000)
    assert sum(by_zone(planned, 2031, "target").values()) == approx(sum(by_zone(planned, 2031).values()), rel=1e-4)


def test_national_totals_by_age_and_from_another_projection(planned):
    children = by_zone(planned, 2031, "children", "age_group in ('0-4', '5-9', '10-14')")
    assert sum(children.values()) == approx(60_000)
    assert sum(by_zone(planned, 2026, "as_official").values()) == approx(1.5 * sum(PEOPLE.values()))


def test_back_tests_see_nothing_later_than_their_base(planned):
    errors = planned.mapping(
        "select base_year, year, zone_error_pct from fct_projection_backtest where method = 'recommended'"
    )
    assert errors == approx({(2016, 2021): 0, (2016, 2026): 20, (2021, 2026): 20}, abs=0.2)


def test_another_projection_is_scored_beside_ours(planned):
    scores = planned.mapping("select method, national_error_pct from fct_projection_score where scenario = 'principal'")
    assert (scores["official"], scores["recommended"]) == approx((20, -20), abs=0.2)


def test_intervals_widen_and_say_what_they_rest_on(planned):
    rows = planned.rows(
        "select population_upper / population, interval_basis from fct_projection_interval"
        " where zone_code = 'A' and year in (2021, 2022, 2041) order by year"
    )
    assert 1 == rows[0][0] < rows[1][0] < rows[2][0]
    assert "past the longest tested, 5 years" in rows[2][1]
    assert planned.value("select count(distinct age_group) from fct_projection_age_interval") == 3


def test_the_build_says_what_it_projected(planned):
    done = ravenstein("build", planned.folder / "study", "--out", planned.folder, "--json", expect=0)
    assert "3 zones from 2021 to 2041, yearly" in json.loads(done.stdout)["projection"]["Projected"]


def test_populations_alone_are_carried_on_by_their_cohort_ratios(once):
    """Everyone in A grew by a tenth in five years, and B and C stayed as they were."""
    people = files()["people.csv"].query("year in (2016, 2021)")
    people.loc[(people["year"] == 2021) & (people["zone"] == "A"), "count"] *= 1.1
    keys = {
        "sources": [{"file": "people.csv", "kind": "population"}],
        "projection": {"method": "cohort_ratio", "draws": 0},
    }
    only = "fct_projection_interval"
    warehouse = Warehouse(once("ratios", lambda folder: build(folder, {"people.csv": people}, only, **keys)))
    adults = [by_zone(warehouse, year, where="age_group != '0-4'") for year in (2021, 2026)]
    growth = {zone: adults[1][zone] / adults[0][zone] for zone in PEOPLE}
    assert (growth["A"] / growth["B"], growth["B"] / growth["C"]) == approx((1.1, 1), rel=0.002)
    assert warehouse.rows("from fct_projection_interval") == [], "It asked for no draws."
