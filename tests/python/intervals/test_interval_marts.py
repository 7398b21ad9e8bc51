"""The stored intervals, `ravenstein interval` and plain SQL over the draws all agree."""

import io

import pandas as pd
import pytest
from pytest import approx

from ravenstein.errors import InputError
from ravenstein.warehouse.intervals import interval
from studies import ravenstein


def by_sql(warehouse, cells, value="population", joined="", quantiles="[0.1, 0.9]"):
    return warehouse.value(
        f"select quantile_cont(total, {quantiles}) from (select draw, sum({value}) as total from fct_projection_draw"
        f" {joined} where year = 2031 and {cells} group by draw)"
    )


def test_the_command_gives_what_sql_does(demo):
    flags = "--zone NE --zone London --zone london --ages 65+ --scenario low_fertility --level 95 -f csv"
    done = ravenstein("interval", "--out", demo.folder, *flags.split(), expect=0)
    rows = pd.read_csv(io.StringIO(done.stdout)).set_index("year")
    cells = "scenario = 'low_fertility' and zone_code in ('NE', 'LN') and age_group in ('65-69', '70-74', '75+')"
    people = demo.value(f"select sum(population) from fct_population_projection where year = 2031 and {cells}")
    assert list(rows) == ["population", "lower", "upper"]
    assert rows.loc[2031].tolist() == approx([people, *by_sql(demo, cells, quantiles="[0.025, 0.975]")], rel=1e-9)
    assert "SYNTHETIC" in done.stderr and "past the longest tested" in done.stderr


@pytest.mark.parametrize(
    ("table", "row", "cells"),
    [
        ("fct_projection_interval", "zone_code = 'LN'", "scenario = 'principal' and zone_code = 'LN'"),
        (
            "fct_projection_age_interval",
            "zone_code = 'NE' and age_group = '0-14'",
            "scenario = 'principal' and zone_code = 'NE' and age_group in ('0-4', '5-9', '10-14')",
        ),
        (
            "fct_scenario_interval",
            "(scenario, zone_code, age_group) = ('more_homes', 'SE', '0-4')",
            "(scenario, zone_code, age_group) = ('more_homes', 'SE', '0-4')",
        ),
        (
            "fct_grouping_interval",
            "(scenario, member, age_group) = ('more_jobs', 'all', 'all')",
            "scenario = 'more_jobs'",
        ),
        (
            "fct_grouping_interval",
            "scenario = 'principal' and age_group = 'all' and member = (select min(member) from bridge_zone_grouping)",
            "scenario = 'principal' and zone_code in (from bridge_zone_grouping select zone_code"
            " where member = (select min(member) from bridge_zone_grouping))",
        ),
    ],
)
def test_the_tables_come_from_the_same_draws(demo, table, row, cells):
    (bounds,) = demo.rows(f"select population_lower, population_upper from {table} where year = 2031 and {row}")
    assert bounds == approx(by_sql(demo, cells), rel=1e-9)


def test_households_and_derived_forecasts_follow_their_own_ages(planned):
    """Its labour force is 0.8 of those aged 20 to 64 in 2031."""
    own = "(scenario, zone_code) = ('more_homes', 'A')"
    working = f"{own} and split_part(age_group, '-', 1) in (select unnest(range(20, 65, 5))::varchar)"
    (bounds,) = planned.rows(f"select value_lower, value_upper from fct_derived_interval where year = 2031 and {own}")
    assert bounds == approx(by_sql(planned, working, "0.8 * population"))
    (homes,) = planned.frame(f"from fct_household_interval where year = 2031 and {own}").itertuples()
    adults = by_sql(planned, f"{own} and age_group not in ('0-4', '5-9', '10-14')")
    assert homes.households_upper / homes.households_lower == approx(adults[1] / adults[0], rel=0.02)
    assert homes.dwellings_needed_upper / homes.dwellings_needed == approx(homes.households_upper / homes.households)


def test_every_scenario_has_the_same_errors(demo):
    spread = demo.value("""
        select max(high - low) from (
            select min(drawn.population / people.population) as low, max(drawn.population / people.population) as high
            from fct_projection_draw as drawn
            join factor_draw_population as people using (scenario, year, zone_code, age_group)
            where zone_code = 'NE' and year = 2031 group by draw, age_group
        )""")
    assert spread < 1e-12


def test_the_track_record_has_every_level_and_band(demo):
    held = demo.mapping("select level, age_group, count(*) from fct_interval_record group by all")
    assert held.keys() >= {
        (level, band) for level in ("nation", "region", "zone") for band in ("all", "0-4", "5-14", "65+")
    }
    assert demo.mapping("select year, is_past_tested from fct_interval_basis where year in (2011, 2016)") == {
        2011: False,
        2016: True,
    }


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"ages": "4-10"}, "divides the projection's age group 0-4"),
        ({"ages": "old"}, "not a band of ages"),
        ({"zones": ["Atlantis"]}, "not a zone"),
        ({"scenario": "low_fertilty"}, "Did you mean 'low_fertility'"),
        ({"level": 0.8}, "not a percentage"),
        ({"level": 100}, "not a percentage"),
    ],
)
def test_a_bad_question_is_refused(demo, options, words):
    with pytest.raises(InputError, match=words):
        interval(demo.folder, **options)


def test_the_weights_that_were_used_are_stored_and_rest_on_no_later_year(planned):
    """Its count of 2026 is far out. The run from 2016 has no earlier one to learn from."""
    weights = planned.frame("from fct_method_weight").set_index(["is_backtest", "base_year"]).sort_index()
    assert weights.loc[True, 2016]["weight"].tolist() == [0.4, 0.15, 0.4]
    assert set(weights.loc[False, 2021]["periods_tested"]) == {1}


@pytest.mark.parametrize("name", ["uk_regions", "australia", "florida"])
def test_recommended_is_near_the_best_single_method_or_ahead_of_it(real, name):
    ratios = real(name).mapping("""
        select theirs.method, avg(ours.zone_error_pct) / avg(theirs.zone_error_pct)
        from fct_projection_backtest as ours join fct_projection_backtest as theirs using (base_year, year)
        where ours.method = 'recommended' and theirs.method != 'recommended' group by all""")
    assert ratios and max(ratios.values()) < 1.02
