"""Sources that cover less than the population must not pass for the whole of it."""

from dataclasses import replace

import duckdb
import numpy as np
import pandas as pd
import pytest

from ravenstein.balancing import Table
from ravenstein.estimation import Evidence, flow_space
from ravenstein.estimation.flow_evidence import FlowEvidence
from ravenstein.pipeline.accounts import transition_accounts
from ravenstein.pipeline.projections.stored import respelled
from ravenstein.projection import project_cohorts
from ravenstein.projection.levers import Levers
from ravenstein.projection.scenario import Scenario, multipliers
from ravenstein.rates import BaseRates, Demography, MigrationEvents
from ravenstein.rates.life_measures import lifetime_moves

AGES = ("0-4", "5-9", "10+")


def people(year=2010, zones="AB", ages=AGES, sexes=("female", "male")):
    return [(year, zone, age, sex, "all", 100.0) for zone in zones for age in ages for sex in sexes]


def event(kind, count, zone="A", year=2010, ages=(None, None), sex=None, source="one"):
    return (source, kind, year, 1, "event", zone, *ages, sex, None, float(count))


def grid(population, events=()):
    counts = pd.DataFrame(population, columns=["year", "zone_code", "age_group", "sex", "ethnic_group", "population"])
    names = "source_id kind year interval_years age_at zone_code age_from age_to sex ethnic_group events"
    rows = pd.DataFrame([*events, event("births", 1)], columns=names.split())
    rows = rows.astype({"age_from": "Int64", "age_to": "Int64", "sex": "string", "ethnic_group": "string"})
    return Demography.from_frames(counts, rows, ["A", "B"])


def flows(loaded, counts, measure="1-year moves", age_at="event"):
    space = flow_space(["A", "B"], AGES, loaded.sexes)
    evidence = Evidence.of(space, Table(("origin", "destination", "age", "sex"), counts), 2010, "control", measure)
    return MigrationEvents(loaded, FlowEvidence(space, [evidence]), age_at)


def test_deaths_are_not_divided_by_a_population_many_years_away():
    loaded = grid(people(2020), [event("deaths", 6, year=2013)])
    assert not BaseRates(loaded, MigrationEvents(loaded), 2020).has("deaths")
    assert any(warning.startswith("Deaths of 2013 give no rates") for warning in loaded.warnings)


def test_a_zone_whose_source_stops_early_keeps_its_own_rates():
    loaded = grid(people(2004) + people(), [event("deaths", 6), event("deaths", 60, "B", year=2004)])
    rates = BaseRates(loaded, MigrationEvents(loaded), 2010).by_age("deaths")
    assert 100 * rates.sum(axis=(1, 2, 3)) == pytest.approx([6, 60])


def test_totals_take_the_ages_of_the_finest_table():
    """Of 2009's deaths 9 in 10 are aged 5-9, which no standard schedule would say."""
    by_age = [
        event("deaths", count, zone, 2009, ages)
        for zone in "AB"
        for ages, count in (((0, 4), 500), ((5, 9), 9000), ((10, None), 500))
    ]
    deaths = grid(people(), [*by_age, event("deaths", 50, source="two")]).events("deaths", 2010, 2010)
    assert deaths.counts[0].sum(axis=(1, 2)) == pytest.approx([2.5, 45, 2.5], rel=0.01)


def test_sources_with_different_ages_add_up():
    by_age = [event("deaths", 4, "B", ages=ages, source="two") for ages in ((0, 4), (5, None))]
    deaths = grid(people(), [event("deaths", 6), *by_age]).events("deaths", 2010, 2010)
    assert deaths.counts.sum(axis=(1, 2, 3)) == pytest.approx([6, 8])


@pytest.mark.parametrize(("part", "lack"), [({"sex": "female"}, "sexes"), ({"ages": (0, 4)}, "ages")])
def test_deaths_of_only_some_people_are_left_out(part, lack):
    loaded = grid(people(), [event("deaths", 6, year=2009), event("deaths", 3, **part)])
    assert loaded.years_of("deaths") == [2009]
    assert f"Deaths of 2010 were left out, as they lack some {lack}." in loaded.notes


def test_a_population_of_women_has_half_the_deaths():
    loaded = grid(people(sexes=["female"]), [event("deaths", 6)])
    assert loaded.events("deaths", 2010, 2010).counts.sum() == pytest.approx(3)


def test_a_year_with_fewer_zones_or_ages_is_not_used():
    loaded = grid(people() + people(2011, zones="A") + people(2009, ages=AGES[:2]))
    assert (loaded.year, list(loaded.populations)) == (2010, [2010])


@pytest.mark.parametrize(("of_b", "expected"), [([event("immigration", 30, "B")], [15, 30]), ([], [15, 15])])
def test_immigrants_are_averaged_over_the_years_that_have_the_zone(of_b, expected):
    loaded = grid(people(), [event("immigration", 10, year=2009), event("immigration", 20), *of_b])
    rates = BaseRates(loaded, MigrationEvents(loaded, None, "event", {}), 2010).cohort_rates
    assert rates.immigrants.sum(axis=(1, 2, 3)) == pytest.approx(expected)


def test_a_scenario_finds_a_zone_as_the_study_file_does():
    scenario = Scenario.model_validate({"name": "low", "fertility": [{"zones": ["BRISTOL"], "multiplier": 0.5}]})
    in_codes = respelled(scenario, {"A": "Bristol, City of", "B": "Bath"})
    (step,) = multipliers(in_codes, Levers("low", grid(people()), range(2015, 2016, 5)))
    assert np.unique(step["fertility"].reshape(2, -1), axis=1).tolist() == [[0.5], [1]]


@pytest.mark.parametrize(("zones", "expected"), [(["A"], [300, 300]), (None, [0, 0])])
def test_a_change_at_one_origin_leaves_arrivals_from_external_zones(zones, expected):
    loaded = grid(people())
    rates = BaseRates(loaded, MigrationEvents(loaded, None, "event", {}), 2010).cohort_rates
    scenario = Scenario.model_validate({"name": "x", "internal_migration": [{"zones": zones, "multiplier": 0}]})
    steps = multipliers(scenario, Levers("x", loaded, range(2015, 2016, 5)))
    result = project_cohorts(loaded.populations[2010], replace(rates, arrivals=np.full((2, 3, 2, 1), 10.0)), steps)
    assert result.components["in_flow"].sum(axis=(0, 2, 3, 4)) == pytest.approx(expected)


def test_five_year_transitions_are_shares_of_the_survivors():
    """Of each cohort of 100, 60 survive and 6 of those move: one survivor in ten."""
    sizes = {(2005, "0-4"): 100, (2005, "5-9"): 50, (2005, "10+"): 50, (2010, "0-4"): 60}
    rows = [
        (year, zone, age, "all", "all", sizes.get((year, age), 60))
        for year in (2005, 2010)
        for zone in "AB"
        for age in AGES
    ]
    cohorts = [((0, 4), 0), ((5, 9), 40), ((10, None), 40)]
    deaths = [("one", "deaths", 2010, 5, "end", zone, *ages, None, None, n) for zone in "AB" for ages, n in cohorts]
    loaded = grid(rows, deaths)
    rates = BaseRates(loaded, flows(loaded, np.full((2, 2, 3, 1), 6.0), "5-year transitions", "end"), 2010)
    transfers = rates.life_table(0).survival[1]
    assert transfers[1, 0] / transfers[:, 0].sum() == pytest.approx(0.1)


def test_moves_overseas_are_not_topped_up_with_infants_and_deaths():
    known = """select 2010 as year, 1 as interval_years, 'exist' as initial_state, 'survive' as final_state,
        unnest(['A', 'B']) as origin_code, unnest(['B', 'A']) as destination_code, 'observed' as basis,
        50 as persons, false as is_from_accounts"""
    population = "select 2009 as year, unnest(['A', 'B']) as zone_code, 1000 as population"
    events = """select *, 2010 as year, 1 as interval_years from (values ('A'), ('B')) as zones (zone_code),
        (values ('births', 100), ('deaths', 80), ('immigration', 200), ('emigration', 120)) as kinds (kind, events)"""
    zones = "select unnest(['A', 'B']) as zone_code, unnest([1, 2]) as zone_order, false as is_external"
    cells = transition_accounts(*map(duckdb.sql, (known, population, events, zones))).to_pandas()
    arriving, leaving = (cells[cells[end] == "overseas"] for end in ("origin_code", "destination_code"))
    assert (arriving["persons"].sum(), leaving["persons"].sum()) == pytest.approx((400, 240), rel=1e-9)
    assert {*arriving["basis"], *leaving["basis"]} == {"estimated"}


def test_a_constant_rate_of_moving_gives_that_rate_times_the_years_lived():
    loaded = grid(
        people(), [event("deaths", 30, zone, ages=ages) for zone in "AB" for ages in ((0, 4), (5, 9), (10, None))]
    )
    migration = flows(loaded, np.full((2, 2, 3, 2), 2.0))
    # A death rate of 0.15 at every age gives 1 / 0.15 years.
    assert lifetime_moves(BaseRates(loaded, migration, 2010), sex=0) == pytest.approx(0.02 / 0.15)
