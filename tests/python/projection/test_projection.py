from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from ravenstein.estimation import flow_space
from ravenstein.projection import Rates, project_cohorts
from shared_data import DATA, needs_data
from studies import build

seeded = settings(derandomize=True, deadline=None, max_examples=40, database=None)
NONE = np.zeros((1, 1, 1, 1))


def case(seed, zones=3, pace=0.05, alike=False):
    rng, pairs = np.random.default_rng(seed), flow_space(list(range(zones))).pairs

    def draw(rows, high):
        return np.broadcast_to(rng.uniform(0, high, (1 if alike else rows, 6, 2, 1)), (rows, 6, 2, 1))

    return draw(zones, 1000), Rates(
        5,
        pairs,
        draw(len(pairs), pace),
        draw(zones, pace),
        draw(zones, 0.1),
        draw(zones, pace),
        draw(zones, 9),
        NONE,
        NONE,
    )


def in_tiny_steps(people, rates, born, pieces=400):
    """One step's final people and events, by Euler's method, with those `born` joining at an even pace."""
    first, second = rates.corridors.first, rates.corridors.second

    def per_year(now):
        moves = rates.moves * now[first]
        events = {"deaths": rates.mortality * now, "emigration": rates.emigration * now}
        events |= {"out_flow": np.zeros(now.shape), "in_flow": np.zeros(now.shape)}
        np.add.at(events["out_flow"], first, moves)
        np.add.at(events["in_flow"], second, moves)
        return events

    now = np.concatenate([0 * people[:, :1], people[:, :-1]], axis=1)
    now[:, -1] += people[:, -1]
    totals = dict.fromkeys(per_year(now), 0)
    years = rates.step_years / pieces
    for _ in range(pieces):
        events = per_year(now)
        totals = {name: totals[name] + years * counts for name, counts in events.items()}
        net = events["in_flow"] - events["out_flow"] - events["deaths"] - events["emigration"]
        now = now + years * (net + rates.immigrants) + born / pieces
    return now, totals


@seeded
@given(st.integers(0, 999))
def test_a_steps_events_are_those_of_the_same_rates_in_tiny_steps(seed):
    """They differ only because the step has movers join at an even pace, which at these rates is under 1%."""
    base, rates = case(seed, pace=0.02)
    base = base + 500
    rates = replace(rates, fertility=rates.fertility * (np.arange(6) > 0)[:, None, None])
    result = project_cohorts(base, rates, [{}])
    final, events = in_tiny_steps(base, rates, result.components["births"][0])
    np.testing.assert_allclose(result.population[1], final, rtol=0.01)
    for name, counts in events.items():
        np.testing.assert_allclose(result.components[name][0][:, 1:], counts[:, 1:], rtol=0.01)
    women = (base + final)[:, :, :1] / 2
    births = rates.step_years * (rates.fertility * women).sum(axis=1)
    np.testing.assert_allclose(result.components["births"][0, :, 0], births, rtol=0.02)


@seeded
@given(st.integers(0, 999), st.sampled_from([0.05, 5.0]), st.booleans())
def test_no_count_is_negative_and_the_events_explain_the_change(seed, pace, net_migration):
    result = project_cohorts(*case(seed, pace=pace), [{}] * 5, net_migration=net_migration)
    part = result.components
    gains = part["births"] + part["in_flow"] + part["immigration"]
    losses = part["deaths"] + part["out_flow"] + part["emigration"]
    assert min(counts.min() for counts in (result.population, *part.values())) >= 0
    explained = part["initial"] + gains - losses
    # Only a fixed number of net migrants can be more people than there are.
    np.testing.assert_allclose(explained.clip(min=0) if net_migration else explained, result.population[1:], atol=1e-6)


@seeded
@given(st.integers(0, 999), st.sampled_from([0.05, 5.0]))
def test_moves_alone_conserve_people(seed, pace):
    base, rates = case(seed, pace=pace)
    closed = replace(rates, mortality=NONE, fertility=NONE, emigration=NONE, immigrants=NONE)
    assert project_cohorts(base, closed, [{}] * 8).population[-1].sum() == pytest.approx(base.sum(), rel=1e-12)


@seeded
@given(st.integers(0, 999))
def test_identical_zones_stay_identical(seed):
    final = project_cohorts(*case(seed, alike=True), [{}] * 5).population[-1]
    np.testing.assert_allclose(final, np.broadcast_to(final[0], final.shape))


def test_one_zone_gives_the_single_region_answer():
    base, rates = case(0, zones=1)
    mortality, fertility = np.zeros((1, 6, 2, 1)), np.zeros((1, 6, 2, 1))
    mortality[0, 5], fertility[0, 2] = 0.02, [[0.1], [0.105]]
    final = project_cohorts(
        base, replace(rates, mortality=mortality, fertility=fertility, emigration=NONE, immigrants=NONE), [{}]
    ).population[1, 0, :, :, 0]
    people = base[0, :, :, 0]
    np.testing.assert_allclose(final[0], 5 * np.array([0.1, 0.105]) * people[1:3, 0].mean(), rtol=1e-5)
    np.testing.assert_allclose(final[1:], [*people[:4], people[4:].sum(axis=0) * np.exp(-0.1)])


def test_a_national_total_is_met_by_a_named_correction():
    result = project_cohorts(*case(1), [{}] * 2, totals=[np.nan, 5000])
    assert result.population[2].sum() == pytest.approx(5000)
    assert not result.components["correction"][0].any()


def test_the_demos_scenarios_do_what_they_say(demo):
    totals = "select scenario, sum({}) from fct_projection_component where year = 2016 group by all"
    assert demo.mapping(totals.format("in_flow + immigration + emigration"))["zero_migration"] == 0
    births = demo.mapping(totals.format("births"))
    assert births["low_fertility"] / births["principal"] == pytest.approx(0.85, abs=0.005)
    assert demo.value("select count(distinct ethnic_group) from fct_population_projection") == 4
    assert (
        demo.value(
            "select max(zone_error_pct) from fct_projection_score where scenario = 'principal' and method ="
            " 'cohort_component'"
        )
        < 2
    )


def test_a_back_test_from_the_studys_own_base_is_its_projection(real):
    query = "select method, zone_error_pct from {} where base_year = 2006 and year = 2016"
    scores = real("australia").mapping(query.format("fct_projection_score"))
    back_tests = real("australia").mapping(query.format("fct_projection_backtest"))
    assert "growth_matrix" in scores
    assert back_tests == pytest.approx(scores, rel=0.01)


def test_australia_projects_and_is_scored(real):
    errors = real("australia").mapping(
        "select year, zone_error_pct from fct_projection_score where method = 'cohort_component'"
    )
    assert set(errors) == {2011, 2016}
    assert errors[2011] < 5
    assert "half as often as their mothers" in real("australia").value(
        "select string_agg(detail) from audit_adjustment"
    )


SCORE_2019 = "select {} from fct_projection_score where year = 2019 and method = 'cohort_component'"


def test_uk_regions_from_2011_is_near_2019_in_totals(real):
    assert real("uk_regions").value(SCORE_2019.format("zone_error_pct")) <= 0.9


def test_uk_regions_by_age_and_sex_is_no_worse_than_constant_rates(real):
    """2.84% is the error of a plain cohort-component model that was written apart from this one.

    It starts from 2011 on the same files, and holds the mean rates of 2007-2011 constant. The error is the sum of
    absolute errors over zone, sex and five-year age in 2019, as a share of the population.
    """
    assert real("uk_regions").value(SCORE_2019.format("age_sex_error_pct")) <= 2.84


@needs_data
def test_cutting_the_study_off_at_the_base_year_changes_nothing(real, tmp_path):
    folder = DATA / "studies" / "uk_regions"
    keys = yaml.safe_load((folder / "study.yml").read_text())
    files = {each["file"]: pd.read_csv(folder / each["file"]).query("year <= 2011") for each in keys["sources"]}
    keys["sources"] = [each for each in keys["sources"] if len(files[each["file"]])]
    cut = build(tmp_path, files | {"zones.csv": pd.read_csv(folder / "zones.csv")}, "fct_population_projection", **keys)
    query = "select population from fct_population_projection order by year, zone_code, age_group, sex"
    np.testing.assert_allclose(cut.frame(query), real("uk_regions").frame(query), rtol=1e-6)
