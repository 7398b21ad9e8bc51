"""Rates applied to the population that they came from give back its events, so a stationary one stays as it is."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
import pytest

from ravenstein.ages import AgeGroup
from ravenstein.balancing import Table
from ravenstein.estimation import Evidence, flow_space
from ravenstein.estimation.flow_evidence import FlowEvidence
from ravenstein.projection import project_cohorts
from ravenstein.rates import BaseRates, Demography, MigrationEvents
from stationary import SEXES, System, bounds_of, grouped, labels_of, table

BASE = 2021


@dataclass
class Published:
    """How a system's counts are given."""

    width: int = 1
    flow_width: int = 1
    measure: str = "moves"
    interval: int = 1
    age_at: str = "event"
    deaths_at: str = "event"
    population_years: tuple = (BASE,)
    event_years: tuple = (BASE,)

    @classmethod
    def drawn(cls, seed):
        rng = np.random.default_rng([seed, 1])
        width, measure = int(rng.choice([1, 5])), str(rng.choice(["moves", "transitions"]))
        interval = int(rng.choice([1, 5])) if measure == "transitions" else 1

        def some_years():
            return (*(year for year in range(BASE - 5, BASE) if rng.random() < 0.5), BASE)

        return cls(
            width=width,
            flow_width=max(width, int(rng.choice([1, 5]))),
            measure=measure,
            interval=interval,
            age_at="end" if measure == "transitions" else str(rng.choice(["event", "end"])),
            deaths_at=str(rng.choice(["event", "end"])),
            population_years=some_years() if rng.random() < 0.6 else (BASE,),
            event_years=some_years(),
        )


def rates_of(system, given):
    zones, bounds = system.zones, bounds_of(given.width)
    people = table(system.people, bounds, zones, given.population_years, "zone_code")
    people = people.rename(columns={"age": "age_group", "count": "population"}).assign(ethnic_group="all")
    deaths = system.deaths * system.people
    if given.deaths_at == "end":
        deaths = system.by_age_at_end(deaths, 1)
    events = [
        table(counts, bounds, zones, given.event_years, "zone_code").assign(kind=kind, age_at=age_at)
        for kind, counts, age_at in (("births", system.born(), "event"), ("deaths", deaths, given.deaths_at))
    ]
    events = (
        pd.concat(events).rename(columns={"count": "events"}).assign(source_id=1, interval_years=1, ethnic_group=None)
    )
    ages = events["age"].map(AgeGroup.from_label)
    events = events.assign(age_from=ages.str[0], age_to=ages.str[1] - 1)
    grid = Demography.from_frames(people, events, zones, least_width=given.interval)

    flow_bounds = bounds_of(given.flow_width)
    space = flow_space(zones, labels_of(flow_bounds), SEXES)
    flows = grouped(system.flows(given.measure, given.interval, given.age_at), flow_bounds)
    counted = Table(("origin", "destination", "age", "sex"), flows.transpose(3, 2, 0, 1))
    years = given.event_years if given.interval == 1 else (BASE,)
    evidence = [
        Evidence.of(space, counted, year, "control", f"{given.interval}-year {given.measure}") for year in years
    ]
    return BaseRates(grid, MigrationEvents(grid, FlowEvidence(space, evidence), given.age_at), BASE)


def projected(rates, years=25):
    return project_cohorts(rates.people, rates.cohort_rates, [{}] * (years // rates.grid.width))


def drift(rates):
    """The largest change in any year: in a zone's total, and in any of its five-year groups under 75."""
    by_age = projected(rates).population.sum(axis=(3, 4))
    totals = by_age.sum(axis=2)
    fives = np.add.reduceat(by_age, np.arange(0, 76, 5) // rates.grid.width, axis=2)[:, :, :-1]
    return np.abs(totals / totals[0] - 1).max(), np.abs(fives / fives[0] - 1).max()


@pytest.mark.parametrize("seed", range(24))
def test_a_stationary_system_stays_as_it_is(seed):
    in_totals, by_age = drift(rates_of(System.drawn(seed), Published.drawn(seed)))
    assert in_totals < 0.01
    assert by_age < 0.03


@pytest.mark.parametrize("seed", range(8))
def test_the_first_step_gives_back_the_events(seed):
    system, given = System.drawn(seed), Published.drawn(seed)
    rates = rates_of(system, given)
    step, width = projected(rates, rates.grid.width).components, rates.grid.width
    flows = system.flows(given.measure, given.interval, given.age_at).sum(axis=(0, 1)) * (1 - np.eye(len(system.zones)))
    counted = {
        "births": system.births,
        "deaths": (system.deaths * system.people).sum(axis=(0, 1)),
        "out_flow": flows.sum(axis=0) / given.interval,
        "in_flow": flows.sum(axis=1) / given.interval,
    }
    for name, yearly in counted.items():
        assert step[name].sum(axis=(0, 2, 3, 4)) == pytest.approx(width * yearly, rel=0.005), name


def in_halves(system):
    """The first zone as two identical ones, with no moves between them."""
    places = [0, *range(len(system.zones))]
    shares = np.array([0.5, 0.5, *np.ones(len(places) - 2)])
    moves = system.moves[:, places][:, :, places] * shares[:, None]
    return System(moves, system.deaths[:, :, places], system.births[places] * shares)


@pytest.mark.parametrize("seed", range(6))
def test_splitting_a_zone_into_halves_changes_no_total(seed):
    """The rates are used on twice as many women in their twenties, so that nothing is stationary."""
    system, given = System.drawn(seed), replace(Published.drawn(seed), measure="moves", interval=1)
    totals = []
    for rates in (rates_of(system, given), rates_of(in_halves(system), given)):
        base = rates.people.copy()
        base[:, 20 // given.width : 30 // given.width, 0] *= 2
        totals.append(project_cohorts(base, rates.cohort_rates, [{}] * 5).population[-1].sum(axis=(1, 2, 3)))
    whole, halves = totals
    assert [halves[:2].sum(), *halves[2:]] == pytest.approx(whole, rel=1e-4)
