"""Seeded studies, made through the library: a mainland of linked zones, and two islands linked only to each other.

Their events are those of a stationary system, but their counts have grown, so that there is something to steer.
"""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
from scipy import linalg

from ravenstein.ages import AgeGroup
from ravenstein.balancing import Table
from ravenstein.estimation import Evidence, flow_space
from ravenstein.estimation.flow_evidence import FlowEvidence
from ravenstein.households import Communal, HouseholdRates
from ravenstein.labour import LabourMarket, LabourRates
from ravenstein.projection import Projector, Scenario
from ravenstein.projection.inputs import GroupRates
from ravenstein.rates import BaseRates, Demography, MigrationEvents
from ravenstein.rates.start import start_from
from stationary import AGES, SEXES, System, bounds_of, bump, grouped, labels_of, table

BASE, TO = 2021, 2041
ISLANDS = ["X", "Y"]
GROUPS = ["Blue", "Green"]


@cache
def system_of(seed):
    rng = np.random.default_rng(seed)
    mainland = rng.uniform(1000, 4000, rng.integers(2, 5))
    sets = [np.outer(births / births.sum(), np.ones(len(births))) for births in (mainland, rng.uniform(500, 2000, 2))]
    corridors = linalg.block_diag(*sets)
    corridors *= rng.uniform(0.8, 1.2, corridors.shape) * (1 - np.eye(len(corridors)))
    moves = (0.015 + 0.06 * bump(25, 7))[:, None, None] * corridors
    deaths = (0.0003 + 1.5e-5 * np.exp(0.1 * AGES))[:, None, None] * rng.uniform(0.8, 1.25, (2, len(corridors)))
    system = System(moves, deaths, np.concatenate([mainland, 1500 * sets[1][:, 0]]))
    system.zones[-2:] = ISLANDS
    return system


def rates_of(seed, width=5, zones=None, names=None):
    """Of all its zones, or of these in this order with the others outside. `names` pair old codes with new."""
    system = system_of(seed)
    rng = np.random.default_rng([seed, 1])
    codes = [dict(names or ()).get(zone, zone) for zone in system.zones]
    chosen = [codes[system.zones.index(zone)] for zone in zones or system.zones]
    bounds = bounds_of(width)

    # The mainland's first zone has grown fastest, and the mainland as a whole has not.
    sizes = system.people.sum(axis=(0, 1))
    growth = np.concatenate([[0.008], rng.uniform(-0.003, 0.003, len(sizes) - 1)])
    growth[1:-2] -= growth[:-2] @ sizes[:-2] / sizes[1:-2].sum()
    people = table(system.people, bounds, codes, range(BASE - 10, BASE + 1), "zone_code")
    people["count"] *= np.exp(people["zone_code"].map(dict(zip(codes, growth, strict=True))) * (people["year"] - BASE))
    people = people.rename(columns={"age": "age_group", "count": "population"}).assign(ethnic_group="all")

    overseas = (0.001 + 0.02 * bump(24, 5))[:, None, None] * system.people
    counts = {"births": system.born(), "deaths": system.deaths * system.people}
    counts |= {"immigration": overseas, "emigration": overseas}
    events = pd.concat(
        table(each, bounds, codes, [BASE], "zone_code").assign(kind=kind) for kind, each in counts.items()
    )
    ages = events["age"].map(AgeGroup.from_label)
    events = events.rename(columns={"count": "events"}).assign(age_from=ages.str[0], age_to=ages.str[1] - 1)
    events = events.assign(source_id=1, interval_years=1, ethnic_group=None, age_at="event")
    grid = Demography.from_frames(people, events, chosen)

    space = flow_space(codes, labels_of(bounds), SEXES)
    flows = grouped(system.flows("moves", 1, "event"), bounds).transpose(3, 2, 0, 1)
    moves = Evidence.of(space, Table(("origin", "destination", "age", "sex"), flows), BASE, "control", "1-year moves")
    return BaseRates(grid, MigrationEvents(grid, FlowEvidence(space, [moves])), BASE)


@cache
def start_of(seed, width=5, zones=None, names=None):
    start = start_from(rates_of(seed, width, zones, names))
    grid = start.grid
    # A barracks opens in A on every other seed.
    if seed % 2 and "A" in grid.zones:
        soldiers = np.zeros(grid.shape)
        soldiers[grid.zones.index("A"), 20 // width : 25 // width, 1] = 100 * width
        start = replace(start, special={BASE: 0 * soldiers, BASE + 10: soldiers})
    return start


def households_of(start):
    first_ages = np.array([age.start for age in start.grid.ages]) // 5 * 5
    representative = np.interp(first_ages, [15, 30, 85], [0, 0.5, 0.75])[:, None, None] * np.ones(start.grid.shape)
    communal = Communal(0 * representative, 0.1 * (first_ages >= 85)[:, None, None] + 0 * representative)
    occupancy = np.full(len(representative), 0.97)
    return HouseholdRates({BASE: representative}, communal, occupancy, start.special, {2001: 1.1 * representative})


def labour_of(start):
    """Those of 20 to 64 work, and more of them from 2031."""
    first_ages = np.array([age.start for age in start.grid.ages])
    of_working_age = ((first_ages >= 20) & (first_ages < 65))[:, None, None] * np.ones(start.grid.shape)
    market = LabourMarket(*np.outer([0.05, 0.95, 1.04], np.ones(len(start.grid.zones))))
    return LabourRates({BASE: 0.75 * of_working_age, BASE + 10: 0.76 * of_working_age}, {BASE: market})


def groups_of(start):
    """A fifth are Green, whose share has risen. All immigrants are Green."""
    shares = np.array([0.8, 0.2])
    immigrants = np.array([0.0, 1.0])[None, None, None]
    return GroupRates(GROUPS, start.population * shares, immigration=immigrants, share_trend=np.array([-0.001, 0.001]))


@cache
def projector_of(start, method):
    whole = replace(start, households=households_of(start), groups=groups_of(start), labour=labour_of(start))
    return Projector(whole, TO, method)


def project(start, method, **keys):
    """A scenario's trajectory, by group, and its warnings."""
    projector = projector_of(start, method)
    scenario = Scenario(name="test", **keys)
    trajectory = projector.run(scenario)
    return trajectory, projector.warnings(scenario, trajectory)
