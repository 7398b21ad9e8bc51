"""A made-up England with the shape of Raymer et al.'s, simulated a year at a time.

Its full table of moves has structure that Model 3 cannot see: minorities are younger, their growth
slows, corridors have their own age profiles, and young men fail to register.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ravenstein.ages import scheme
from ravenstein.arrays import Floats
from ravenstein.harmonising import standards
from ravenstein.harmonising.splitting import membership

SEED = 1885
YEARS = range(1991, 2008)
AGES = scheme(range(0, 80, 5))
SEXES = ("female", "male")
GROUPS = ("White", "South Asian", "Black", "Chinese and Other")


class _Region(NamedTuple):
    """`diversity` is its minorities' share of the people, against England's."""

    code: str
    name: str
    lon: float
    lat: float
    millions: float
    diversity: float
    north_south: str


REGIONS = (
    _Region("NE", "North East", -1.7, 54.9, 2.6, 0.25, "North"),
    _Region("NW", "North West", -2.6, 53.6, 6.8, 0.6, "North"),
    _Region("YH", "Yorkshire and The Humber", -1.3, 53.7, 4.9, 0.7, "North"),
    _Region("EM", "East Midlands", -1.0, 52.9, 4.0, 0.75, "South"),
    _Region("WM", "West Midlands", -2.0, 52.5, 5.2, 1.3, "North"),
    _Region("EE", "East of England", 0.4, 52.1, 5.1, 0.55, "South"),
    _Region("LN", "London", -0.1, 51.5, 6.8, 3.2, "South"),
    _Region("SE", "South East", -0.6, 51.2, 7.6, 0.55, "South"),
    _Region("SW", "South West", -2.9, 51.0, 4.7, 0.25, "South"),
)
LONDON = 6
SOUTH_WEST = 8


@dataclass(frozen=True)
class Year:
    """Axes are zone (or origin, destination), age, sex and ethnic group. Births are by the mother's age."""

    year: int
    population: Floats
    moves: Floats
    registered_moves: Floats
    births: Floats
    deaths: Floats
    immigration: Floats
    emigration: Floats


def _by_group(rates: Floats) -> Floats:
    weights = membership(AGES) * standards.survivors()
    return np.asarray(weights @ rates / weights.sum(axis=1))


def _bump(centre: float, width: float) -> Floats:
    return _by_group(np.exp(-(((np.arange(standards.YEARS) - centre) / width) ** 2)))


def _first_population() -> Floats:
    ages = membership(AGES) @ standards.survivors()
    youth = np.exp(-np.outer(np.arange(len(AGES)), [0.035, 0.19, 0.14, 0.17]))
    women = 0.49 + 0.14 * _bump(90, 20)
    shape = ages[:, None, None] * np.stack([women, 1 - women], axis=1)[:, :, None] * youth[:, None, :]
    minority = np.array([region.diversity for region in REGIONS])[:, None] * [0.026, 0.013, 0.014]
    groups = (
        np.column_stack([1 - minority.sum(axis=1), minority])
        * np.array([region.millions for region in REGIONS])[:, None]
        * 1e6
    )
    return np.asarray(groups[:, None, None, :] * shape / shape.sum(axis=(0, 1))).round()


def _propensity(rng: np.random.Generator) -> Floats:
    """Relative rates of moving [origin, destination, age, sex, group]."""
    lon = np.array([region.lon for region in REGIONS])
    lat = np.array([region.lat for region in REGIONS])
    size = np.array([region.millions for region in REGIONS])
    diversity = np.array([region.diversity for region in REGIONS])
    km = np.hypot((lon[:, None] - lon) * 68, (lat[:, None] - lat) * 111) + 40
    corridors = size * km**-1.1 * rng.lognormal(0, 0.15, km.shape) * (1 - np.eye(len(size)))
    ages = np.tile(_by_group(standards.migration_rates()), (*km.shape, 1))
    ages[:, LONDON] *= 0.55 + 1.3 * _bump(24, 6)
    ages[LONDON] *= 1.1 + 0.7 * _bump(35, 9) + 0.6 * _bump(2, 5)
    ages[:, SOUTH_WEST] *= 1 + 0.7 * _bump(62, 7)
    ages[[LONDON, LONDON + 1], SOUTH_WEST] *= 1 + 0.8 * _bump(63, 6)
    ages *= 1 + 0.6 * (km / 400)[:, :, None] * _bump(19, 3)
    pull = diversity[:, None] ** np.array([-0.05, 0.55, 0.65, 0.35])
    groups = pull * rng.lognormal(0, [0.01, 0.12, 0.12, 0.12], (*km.shape, len(GROUPS))) * [1, 0.82, 0.86, 1.0]
    sexes = np.stack([1 - 0.02 * _bump(30, 15), 0.96 + 0.1 * _bump(38, 15)], axis=1)
    return np.asarray((corridors[:, :, None] * ages)[..., None, None] * sexes[:, :, None] * groups[:, :, None, None, :])


def simulate() -> list[Year]:
    rng = np.random.default_rng(SEED)
    population = _first_population()
    propensity = _propensity(rng)
    mortality = _by_group(standards.death_rates())[:, None, None] * np.array([[0.85], [1.4]])
    northern = np.array([1.1 if region.north_south == "North" else 0.95 for region in REGIONS])[:, None, None, None]
    fertility = _by_group(standards.fertility_rates())
    fertility = np.outer(fertility / fertility.sum() / 5, [1.7, 2.6, 2.0, 1.6])
    arrivals = np.einsum(
        "z,a,s->zas",
        [region.millions * (0.4 + region.diversity) for region in REGIONS],
        _by_group(standards.migration_rates()) * (0.3 + _bump(25, 12)),
        [1, 1],
    )
    unregistered = np.zeros((len(AGES), 2, 1))
    unregistered[3:6, 1, 0] = (0.25, 0.33, 0.19)
    drift = np.zeros((2, len(REGIONS)))
    years = []
    for step, year in enumerate(YEARS):
        drift = 0.8 * drift + rng.normal(0, 0.02, drift.shape)
        mobility = np.array([1, *[1 + 0.42 * (1 - np.exp(-step / 8))] * 3])
        expected = (
            propensity * population[:, None] * np.exp(drift[0][:, None] + drift[1])[:, :, None, None, None] * mobility
        )
        moves = rng.poisson(expected * (940_000 + 8_000 * step) * rng.lognormal(0, 0.012) / expected.sum())
        births = rng.poisson(np.einsum("zae,ae,s->zase", population[:, :, 0], fertility, [100 / 205, 105 / 205]))
        deaths = rng.poisson(population * mortality * northern * 0.985**step * 1.25)
        immigration = rng.poisson(
            (arrivals / arrivals.sum())[..., None] * (290_000 + 13_000 * step) * [0.66, 0.14, 0.07, 0.13]
        )
        emigration = rng.poisson(population * (0.0018 + 0.011 * _bump(27, 9))[:, None, None])
        in_moves = moves.sum(axis=0)
        out_moves = moves.sum(axis=1)
        population = population + in_moves - out_moves - deaths + immigration - emigration
        birthdays = (population[:, :-1] / 5).round()
        population[:, :-1] -= birthdays
        population[:, 1:] += birthdays
        population[:, 0] += births.sum(axis=1)
        events = (moves, rng.binomial(moves, 1 - unregistered), births, deaths, immigration, emigration)
        years.append(Year(year, population.copy(), *(counts.astype(float) for counts in events)))
    return years


class Homes(NamedTuple):
    """Households by the zone, age and sex of the reference person; communal people likewise; dwellings by zone."""

    households: Floats
    communal: Floats
    dwellings: Floats


def homes_of(simulated: Year) -> Homes:
    """A little more of each age live apart every year, but fewer in London, where fewer homes stand empty too."""
    people = simulated.population.sum(axis=3)
    is_london = np.arange(len(REGIONS)) == LONDON
    communal = people * (0.003 + 0.05 * _bump(20, 3) + 0.12 * _bump(90, 9))[:, None]
    by_age = _by_group(np.interp(np.arange(standards.YEARS), [16, 22, 30, 50, 85], [0, 0.25, 0.48, 0.56, 0.72]))
    level = np.where(is_london, 0.98, 1) * 1.002 ** (simulated.year - YEARS[0])
    households = (people - communal) * level[:, None, None] * by_age[:, None] * [0.8, 1.2]
    return Homes(households, communal, households.sum(axis=(1, 2)) / np.where(is_london, 0.98, 0.96))
