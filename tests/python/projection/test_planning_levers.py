"""Jobs, formation, empty homes and levels of fertility and life expectancy, by hand arithmetic and by their laws."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from generated_worlds import BASE, TO, project, projector_of, start_of
from ravenstein.ages import scheme
from ravenstein.errors import InputError
from ravenstein.grid import Grid
from ravenstein.households import Communal, HouseholdRates, TypeCount, type_shares
from ravenstein.labour import JobTargets, LabourMarket, LabourRates
from ravenstein.projection import Scenario
from ravenstein.projection.assumptions.causes import causes_of_change
from ravenstein.projection.inputs import Start
from ravenstein.projection.scenario import built_on

# In steps of five years and of one; with a barracks; and alone, with everywhere else outside.
STARTS = [(0, 5), (1, 1), (2, 5, ("A",)), (1, 1, ("A",))]
every_start = pytest.mark.parametrize("start", STARTS, indirect=True, ids=str)
every_method = pytest.mark.parametrize("method", ["cohort_component", "recommended"])


@pytest.fixture
def start(request):
    return start_of(*request.param)


def cells(*values):
    return np.array(values, dtype=float).reshape(1, -1, 1, 1)


def of_a(start, method, **keys):
    """A's people, dwellings needed and jobs, by step."""
    projector = projector_of(start, method)
    scenario = Scenario(name="test", **keys)
    trajectory = projector.run(scenario)
    homes = projector.households(scenario, trajectory).dwellings_needed
    return (
        trajectory.population[:, 0].sum(axis=(1, 2, 3)),
        homes[:, 0],
        projector.labour(scenario, trajectory).jobs_supported[:, 0],
    )


def as_path(stocks, start):
    yearly = np.repeat(np.diff(stocks) / start.grid.width, start.grid.width)
    return {"zones": ["A"], "path": dict(zip(range(BASE + 1, TO + 1), yearly, strict=True))}


def test_1500_more_jobs_need_1442_more_in_the_labour_force():
    rates = LabourRates({2025: cells(0, 0.8)}, {2025: LabourMarket(*np.array([[0.05], [0.95], [1.04]]))})
    people = cells(30_000, 125_000)
    assert rates.jobs(people, 2030) == approx(104_000)
    # One mover in five is a child, so 0.64 of each is in the labour force.
    totals = JobTargets(rates, [2030], np.array([[105_500.0]])).totals(0, people, movers=cells(1, 4))
    assert (totals - 155_000) * 0.64 == approx(1442.3, abs=0.05)


@every_start
@every_method
def test_a_jobs_led_zone_has_its_jobs_and_keeps_them_after_the_plan(start, method):
    trend = of_a(start, method)[2]
    jobs = of_a(start, method, jobs={"zones": ["A"], "per_year": 400, "to_year": 2031})[2]
    at_end = 10 // start.grid.width
    assert jobs[at_end] - jobs[0] == approx(4000, abs=0.1)
    assert jobs[-1] - trend[-1] == approx(jobs[at_end] - trend[at_end], abs=0.1)


@every_start
@every_method
def test_the_trends_own_jobs_give_the_trend(start, method):
    people, _, jobs = of_a(start, method)
    assert of_a(start, method, jobs=as_path(jobs, start))[0] == approx(people, rel=1e-6)


@every_start
@every_method
def test_the_homes_of_a_jobs_led_scenario_give_back_its_people(start, method):
    people, homes, _ = of_a(start, method, jobs={"zones": ["A"], "per_year": 500, "above_trend": True})
    assert people[-1] > 1.05 * of_a(start, method)[0][-1]
    assert of_a(start, method, dwellings=as_path(homes, start), housing_weight=1)[0] == approx(people, rel=0.01)


def test_one_zone_may_be_led_by_jobs_and_another_by_homes_but_none_by_both():
    start = start_of(0)
    jobs = {"zones": ["A"], "per_year": 400}
    found = of_a(start, "recommended", jobs=jobs, dwellings={"zones": ["B"], "per_year": 900})[2]
    assert found[-1] - found[0] == approx(8000, abs=0.1)
    with pytest.raises(InputError, match="both `dwellings` and `jobs` for A"):
        project(start, "recommended", jobs=jobs, dwellings={"per_year": 900})


def test_jobs_that_no_migration_could_fill_are_refused():
    with pytest.raises(InputError, match="no migration could give A the people for its jobs"):
        project(start_of(0), "recommended", jobs={"zones": ["A"], "per_year": 1e6})


def households_under(year, **keys):
    """Of 10,000 people aged 25-34 at a rate of 0.40 that was 0.46, and 1,000 older ones at 0.6 that was 0.5."""
    grid = Grid(["A"], list(scheme([25, 35])), ["all"], ["all"])
    nobody = Communal(cells(0, 0), cells(0, 0))
    rates = HouseholdRates({2025: cells(0.4, 0.6)}, nobody, np.array([0.96]), counted={2001: cells(0.46, 0.5)})
    people = cells(10_000, 1000)
    changed = Scenario(name="test", **keys).household_rates(Start(grid, 2025, people, None, households=rates), 2045)
    return changed.households(people, year)[0], changed.dwellings_needed(people, year)[0]


@pytest.mark.parametrize(("year", "more"), [(2025, 0), (2030, 300), (2035, 600), (2045, 600)])
def test_formation_returns_in_a_straight_line_where_it_was_higher(year, more):
    assert households_under(year, formation={"return_to": 2001, "by": 2035})[0] == approx(4600 + more)
    assert households_under(year, formation={"return_to": 2001, "by": 2035, "ages": "35+"})[0] == approx(4600)


def test_formation_is_multiplied_but_no_rate_passes_one():
    assert households_under(2030, formation={"multiplier": 1.1, "ages": "25-34"})[0] == approx(5000)
    assert households_under(2030, formation=2)[0] == approx(8000 + 1000)
    assert households_under(2025, formation=2)[0] == approx(4600)
    with pytest.raises(InputError, match=r"no rates of households for that year.*those of 2001"):
        households_under(2030, formation={"return_to": 2011, "by": 2035})


def test_fewer_empty_homes_need_fewer_dwellings():
    assert households_under(2030, share_empty={2035: 0.02})[1] == approx(4600 / 0.97)


@every_start
def test_a_housing_led_zone_holds_fewer_people_if_more_form_households(start):
    plan = {"dwellings": {"zones": ["A"], "per_year": 500}, "housing_weight": 1}
    usual, homes, _ = of_a(start, "recommended", **plan)
    people, same_homes, _ = of_a(start, "recommended", formation={"path": {2036: 1.05}}, **plan)
    assert same_homes[-1] == approx(homes[-1], rel=0.005)
    assert people[-1] < 0.97 * usual[-1]


@every_start
@every_method
def test_levels_are_met(start, method):
    levels = {"total_fertility": {"zones": ["A"], "value": 1.5}}
    levels["life_expectancy"] = [
        {"zones": ["A"], "sex": sex, "path": {2031: years}} for sex, years in (("female", 90), ("male", 85))
    ]
    assumed = project(start, method, **levels)[0].assumed
    found = [assumed[name][-1, 0] for name in ("total_fertility", "female_life_expectancy", "male_life_expectancy")]
    assert found == approx([1.5, 90, 85])


@pytest.mark.parametrize("width", [1, 5])
def test_a_stationary_peoples_measures_are_those_of_its_counts(width):
    """It has as many people as its births times their expectation of life, and each woman bears one girl."""
    start = start_of(0, width, ("X", "Y"))
    trajectory = project(start, "cohort_component")[0]
    assert trajectory.assumed["total_fertility"][0].mean() == approx(2.1, abs=0.1)
    births = trajectory.components["births"][0, :, :, 0].sum() / width
    assert trajectory.assumed["female_life_expectancy"][0].mean() == approx(
        start.population[:, :, 0].sum() / births, rel=0.02
    )


def test_a_total_fertility_rate_is_a_multiplier_by_another_name():
    start = start_of(0, 1, ("A",))
    trend = project(start, "cohort_component")[0]
    lower = project(start, "cohort_component", total_fertility=0.8 * trend.assumed["total_fertility"][0, 0])[0]
    assert lower.population == approx(project(start, "cohort_component", fertility=0.8)[0].population, rel=1e-6)


def test_a_scenario_takes_the_keys_that_it_does_not_write():
    plan = Scenario(name="plan", dwellings={"per_year": 5}, housing_weight=1, fertility=0.9, description="The plan")
    more = Scenario(name="more", based_on="plan", fertility=1.1)
    jobs = Scenario(name="jobs", based_on="more", dwellings=None, jobs={"per_year": 7})
    jobs, more, _ = built_on([jobs, more, plan])
    assert more == Scenario(name="more", dwellings={"per_year": 5}, housing_weight=1, fertility=1.1)
    assert jobs == Scenario(name="jobs", jobs={"per_year": 7}, fertility=1.1)
    for scenarios, message in [
        ([Scenario(name="a", based_on="b"), Scenario(name="b", based_on="a")], "circle"),
        ([Scenario(name="a", based_on="c")], "no scenario"),
        ([plan, Scenario(name="a", based_on="plan", zero_migration=True)], "cannot go with"),
    ]:
        with pytest.raises(ValueError, match=message):
            built_on(scenarios)


def test_262_of_770_households_are_of_one_person_and_shares_follow_two_counts():
    households = cells(500, 270)

    def count(*alone):
        shares = np.stack([cells(*alone)[..., 0], 1 - cells(*alone)[..., 0]], axis=-1)
        return TypeCount((shares * households).sum(axis=(1, 2)), shares, households)

    (shares,) = type_shares({2021: count(0.2, 0.6)}, range(2021, 2046)).values()
    assert (shares * households).sum(axis=(0, 1, 2)) == approx([262, 508])
    by_year = type_shares({2011: count(0.5, 0.6), 2021: count(0.6, 0.6)}, range(2021, 2046))
    assert (max(by_year), by_year[2031][0, :, 0, 0]) == (2031, approx([0.68, 0.6]))


def test_a_zone_with_no_ages_takes_the_pooled_shares_balanced_to_its_totals():
    shares = np.array([[[0.2, 0.8], [0.6, 0.4]], [[np.nan] * 2] * 2, [[np.nan] * 2] * 2])[:, :, None]
    households = np.tile(cells(500, 270), (3, 1, 1, 1))
    totals = np.array([[262, 508], [385, 385], [np.nan] * 2])
    (found,) = type_shares({2021: TypeCount(totals, shares, households)}, [2021]).values()
    assert (found * households).sum(axis=(1, 2))[:, 0] == approx([262, 385, (262 + 385) / 2])
    odds = found[1, :, 0, 0] / found[1, :, 0, 1]
    assert odds[1] / odds[0] == approx((0.6 / 0.4) / (0.2 / 0.8))


@every_method
def test_an_update_is_put_down_to_the_inputs_that_changed(method):
    old = projector_of(start_of(0, 1), method)
    principal = Scenario(name="principal")

    def causes(**changes):
        new = replace(old, start=replace(old.start, **changes))
        found = causes_of_change(old, principal, new, principal, TO)
        change = new.run().population[-1, 0].sum() - old.run().population[-1, 0].sum()
        assert sum(found.values())[0] == approx(change)
        return {cause for cause, people in found.items() if abs(people[0]) > 0.1}

    rates = old.start.rates
    assert causes(population=1.01 * old.start.population, groups=None) == {"the base population"}
    changed = replace(rates, fertility=0.9 * rates.fertility, immigrants=2 * rates.immigrants)
    assert causes(rates=changed) == {"fertility", "immigration"}
