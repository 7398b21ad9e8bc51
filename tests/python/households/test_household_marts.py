"""Households, homes and derived forecasts in a stationary system."""

import pytest
from pytest import approx

from planned_study import DWELLINGS, HOUSEHOLDS, KEYS, PEOPLE, SYSTEM, files
from stationary import AGES
from studies import build


def of_homes(planned, column, year, scenario="principal"):
    return planned.mapping(
        f"select zone_code, {column} from fct_household_projection where (scenario, year) = ('{scenario}', {year})"
    )


def test_the_base_year_gives_back_what_was_counted(planned):
    assert of_homes(planned, "households", 2021) == approx(HOUSEHOLDS)
    assert of_homes(planned, "dwellings_needed", 2021) == approx(DWELLINGS)
    communal = of_homes(planned, "communal_population", 2021)
    assert (communal["A"], communal["B"]) == approx((1300, 1000))
    assert of_homes(planned, "household_size", 2021)["A"] == approx((PEOPLE["A"] - 1300) / 33_000)


def test_the_same_people_keep_the_same_households(planned):
    assert of_homes(planned, "households", 2036) == approx(HOUSEHOLDS, rel=0.003)


def test_a_zone_with_only_a_total_says_what_it_borrowed(planned):
    assert of_homes(planned, "rests_on", 2030) == {
        "A": "its own rates by age",
        "B": "its own total, with borrowed rates by age",
        "C": "its own total, with borrowed rates by age",
    }
    assert planned.value("select count(*) from audit_adjustment where detail like '%by age for Beta%Gamma%pooled%'")


def test_a_weight_of_one_fills_the_stock(planned):
    needed = [of_homes(planned, "dwellings_needed", year, "local_plan")["A"] for year in (2026, 2031)]
    # Those who come are younger than those who were there, so they do not quite keep the household size.
    assert needed == approx([35_000, 36_000], rel=0.003)


def test_the_people_for_extra_homes_come_from_the_other_zones(planned):
    gains = planned.mapping(
        "select zone_code, population_difference from fct_scenario_effect where (scenario, year) = ('more_homes', 2031)"
    )
    assert gains["A"] > 3000
    assert gains["B"] < gains["C"] < 0
    assert abs(sum(gains.values())) < 1e-4 * sum(PEOPLE.values())
    nets = "select sum(in_flow - out_flow) as net from fct_projection_component group by scenario, year, age_group, sex"
    assert planned.value(f"select max(abs(net)) from ({nets})") < 1e-3


def test_a_derived_rate_is_interpolated_and_then_held(planned):
    of_working_age = SYSTEM.people[(AGES >= 20) & (AGES < 65), :, 1].sum()
    values = planned.mapping(
        "select year, value from fct_derived_projection"
        " where (scenario, name, zone_code) = ('principal', 'labour_force', 'B')"
    )
    assert [values[year] / of_working_age for year in (2021, 2026, 2031, 2036)] == approx([0.7, 0.75, 0.8, 0.8], 0.003)


@pytest.mark.slow
def test_more_households_than_adults_are_refused(tmp_path):
    too_many = {"households.csv": "year,zone,count\n2021,A,33000\n2021,B,700000\n2021,C,16000\n"}
    with pytest.raises(AssertionError, match=r"households\.csv: [Ii]n 2021 it gives Beta 700,000 households"):
        build(tmp_path, files() | too_many, only="int_households", **KEYS)
