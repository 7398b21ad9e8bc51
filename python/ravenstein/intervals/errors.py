"""The kinds of error in a projection: who shares each, which ages it reaches, and how it grows with the years.

A cell's outcome is its projection times exp(the sum of them). After h years, each has the standard deviation

    size x h^power x pattern(h, age) x scale(the zone)

docs/methods/intervals.md lists them. The sizes here are those of a study with no back-tests.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

import numpy as np

from ravenstein.ages import OPEN_END, AgeGroup
from ravenstein.arrays import Bools, Floats, Ints

ALL_AGES = AgeGroup(0, OPEN_END)
# The correlation of errors by age, between groups that start five years apart.
NEIGHBOURING_AGES = 0.5
# An open group is taken to span this many years, and to be of their mean age.
OPEN_WIDTH = 10
# Smaller zones and cells are taken to be this large, since a log error means little among a handful of people.
FEWEST_PEOPLE = 100
FASTEST_GROWTH = 0.05


class Level(IntEnum):
    """Those who share an error. The nation is all the zones that are projected."""

    NATION = 0
    REGION = 1
    ZONE = 2


def _years_of_age(group: AgeGroup) -> Ints:
    return np.arange(group.start, group.start + OPEN_WIDTH if group.is_open else group.stop)


def _by_group(ages: Sequence[AgeGroup], of_age: Callable[[Ints], Floats], in_all: float) -> Floats:
    """The mean over each group's years of age. A projection with no ages has the value `in_all`."""
    return np.array([in_all if group == ALL_AGES else of_age(_years_of_age(group)).mean() for group in ages])


def movers(horizon: int, ages: Sequence[AgeGroup]) -> Floats:
    """Errors of migration are largest among young adults, and reach older ages as those grow old."""
    pattern = [0.6, 0.5, 1.9, 1.9, 0.9, 0.5, 0.4]
    grown = horizon / 2
    return _by_group(ages, lambda age: np.interp(age, [0, 14, 20, 30 + grown, 42 + grown, 60 + grown, 100], pattern), 1)


def unborn(horizon: int, ages: Sequence[AgeGroup]) -> Floats:
    """Birth rates drift, so a cohort errs more the longer after the base it is born."""
    return _by_group(ages, lambda age: np.maximum(horizon - age, 0) ** 0.6, horizon**1.6 / 140)


def dying(horizon: int, ages: Sequence[AgeGroup]) -> Floats:
    """The hazard of death that a cohort has been through, flattened because the oldest have gained least."""
    years_at_risk = (1 - np.exp(-0.1 * horizon)) / 0.1
    hazard = _by_group(ages, lambda age: 0.08 * np.exp(0.08 * (np.minimum(age, 100) - 85)), 0.01)
    return np.asarray(years_at_risk * hazard)


def cohorts(horizon: int, ages: Sequence[AgeGroup]) -> Floats:
    """An age group's own error grows until those who were unborn at the base have filled it, and then slows."""
    return _by_group(ages, lambda age: np.minimum(horizon, age + 3) ** 0.45 * horizon**0.35, 0)


def revised(horizon: int, ages: Sequence[AgeGroup]) -> Floats:
    """The base's own error, which a census finds all at once."""
    return np.ones(len(ages))


@dataclass(frozen=True, eq=False)
class Zones:
    """What the scale of a zone's errors rests on: its `people` [zone, age], and their yearly `growth` as a log."""

    people: Floats
    ages: Sequence[AgeGroup]
    growth: Floats

    @classmethod
    def grown(cls, people: Floats, ages: Sequence[AgeGroup], base_totals: Floats, years: int) -> "Zones":
        totals = people.sum(axis=1)
        return cls(people, ages, np.log((totals + FEWEST_PEOPLE) / (base_totals + FEWEST_PEOPLE)) / max(years, 1))

    @property
    def totals(self) -> Floats:
        return np.asarray(np.maximum(self.people.sum(axis=1, keepdims=True), FEWEST_PEOPLE))


def alike(zones: Zones) -> Floats:
    return np.ones(zones.totals.shape)


def by_growth(zones: Zones) -> Floats:
    """Fast growth or decline seldom lasts."""
    return np.minimum(np.abs(zones.growth), FASTEST_GROWTH)[:, None]


def by_young_adults(zones: Zones) -> Floats:
    """Their share past a usual 18% marks cities and university towns, whose people turn over fastest."""
    is_young = [20 <= group.start < 35 for group in zones.ages]
    return np.asarray((zones.people[:, is_young].sum(axis=1, keepdims=True) / zones.totals - 0.18).clip(0, 0.3))


def by_chance(zones: Zones) -> Floats:
    return zones.totals**-0.5


def by_chance_in_cells(zones: Zones) -> Floats:
    return np.asarray(np.maximum(zones.people, FEWEST_PEOPLE) ** -0.5)


def as_censuses_revise(zones: Zones) -> Floats:
    """1 for 150,000 people, and up to twice that for fewer."""
    return np.asarray(np.minimum((150_000 / zones.totals) ** 0.25, 2))


@dataclass(frozen=True)
class Error:
    """One kind. If it `is_by_age`, each age group has a shock of its own, and otherwise all share one.

    A shock after s years and one after t have the correlation (s / t)^`wander`: 0.5 for a random walk, 0 for none.
    Below the nation, only the errors of `movers` may wander or have a `power`, so that draws can be stored as factors.
    """

    name: str
    level: Level
    size: float
    pattern: Callable[[int, Sequence[AgeGroup]], Floats]
    power: float = 0.0
    wander: float = 0.0
    scale: Callable[[Zones], Floats] = alike
    is_by_age: bool = False
    ages: AgeGroup = ALL_AGES

    def reaches(self, ages: Sequence[AgeGroup]) -> Bools:
        return np.array([self.ages.start <= group.start < self.ages.stop for group in ages])

    def growth(self, horizon: int, ages: Sequence[AgeGroup]) -> Floats:
        """[age], for a size and a scale of 1."""
        return _growth(self, horizon, tuple(ages))

    def mixing(self, ages: Sequence[AgeGroup]) -> Floats:
        """[age, shock]: how independent standard normal shocks make each age's."""
        if not self.is_by_age:
            return np.ones((len(ages), 1))
        starts = np.array([group.start for group in ages])
        return np.asarray(np.linalg.cholesky(NEIGHBOURING_AGES ** (np.abs(starts[:, None] - starts) / 5)), dtype=float)


@lru_cache(4096)
def _growth(error: Error, horizon: int, ages: tuple[AgeGroup, ...]) -> Floats:
    return np.asarray(horizon**error.power * error.pattern(horizon, ages) * error.reaches(ages))


def _of_ages(level: Level, label: str, size: float) -> Error:
    name = f"{level.name.lower()}_ages_{label}"
    return Error(name, level, size, cohorts, is_by_age=True, ages=AgeGroup.from_label(label))


# Back-tests size these.
ERRORS = (
    Error("nation_migration_trend", Level.NATION, 0.0013, movers, power=1.15, wander=0.1),
    Error("nation_migration_years", Level.NATION, 0.001, movers, power=0.5, wander=0.5),
    Error("nation_fertility", Level.NATION, 0.02, unborn, wander=0.3),
    Error("nation_mortality_0-84", Level.NATION, 0.014, dying, power=1.0, wander=0.05, ages=AgeGroup(0, 85)),
    Error("nation_mortality_85+", Level.NATION, 0.02, dying, power=0.5, wander=0.1, ages=AgeGroup(85, OPEN_END)),
    Error("nation_mortality_years", Level.NATION, 0.015, dying, wander=0.5),
    _of_ages(Level.NATION, "0-14", 0.002),
    _of_ages(Level.NATION, "15-64", 0.002),
    _of_ages(Level.NATION, "65+", 0.002),
    Error("region_migration", Level.REGION, 0.001, movers, power=0.9, wander=0.15),
    _of_ages(Level.REGION, "0-14", 0.002),
    _of_ages(Level.REGION, "15+", 0.001),
    Error("zone_migration_trend", Level.ZONE, 0.0015, movers, power=1.0, wander=0.1),
    Error("zone_migration_years", Level.ZONE, 0.001, movers, power=0.5, wander=0.5),
    Error("zone_growth", Level.ZONE, 0.2, movers, power=1.0, wander=0.1, scale=by_growth),
    Error("zone_young_adults", Level.ZONE, 0.025, movers, power=1.0, wander=0.1, scale=by_young_adults),
    Error("zone_chance", Level.ZONE, 0.7, movers, power=0.8, wander=0.25, scale=by_chance),
    _of_ages(Level.ZONE, "0-4", 0.007),
    _of_ages(Level.ZONE, "5-14", 0.003),
    _of_ages(Level.ZONE, "15-24", 0.008),
    _of_ages(Level.ZONE, "25-64", 0.003),
    _of_ages(Level.ZONE, "65-84", 0.002),
    _of_ages(Level.ZONE, "85+", 0.006),
    Error("cell_chance", Level.ZONE, 0.4, cohorts, scale=by_chance_in_cells, is_by_age=True),
)
# These are assumed: past populations have already been revised, so back-tests cannot show them.
BASE_ERRORS = (
    Error("nation_base", Level.NATION, 0.004, revised),
    Error("region_base", Level.REGION, 0.006, revised),
    Error("zone_base", Level.ZONE, 0.02, revised, scale=as_censuses_revise),
    Error("zone_base_ages", Level.ZONE, 0.025, revised, scale=as_censuses_revise, is_by_age=True),
)
USUAL_SIZES = np.array([error.size for error in ERRORS])


def units_of(level: Level, regions: Ints) -> Ints:
    """For each zone, the number of its nation, its region or itself. A zone in no region, -1, is one of its own."""
    if level is Level.NATION:
        return np.zeros(len(regions), dtype=int)
    own = np.arange(len(regions))
    if level is Level.ZONE:
        return own
    return np.unique(np.where(regions < 0, -1 - own, regions), return_inverse=True)[1]


def regions_of(groupings: Sequence[Ints], centres: Floats) -> Ints:
    """The sets of neighbours that err together, of about the root of the number of zones.

    They are the members of the grouping that is nearest to that, or else patches of the map, or else there are none.
    Each grouping numbers its members, with -1 for none, and `centres` [zone, 2] may be NaN.
    """
    wanted = np.sqrt(len(centres))
    usable = [members for members in groupings if 2 <= len(set(members) - {-1}) <= len(centres) / 2]
    if usable:
        return min(usable, key=lambda members: abs(np.log(len(set(members)) / wanted)))
    regions = np.full(len(centres), -1)
    patches = [np.flatnonzero(~np.isnan(centres).any(axis=1))]
    while len(patches[0]) > 0 and 2 * len(patches) <= wanted:
        halves = []
        for zones in patches:
            longer_side = np.ptp(centres[zones], axis=0).argmax() if len(zones) else 0
            halves += np.array_split(zones[np.argsort(centres[zones, longer_side], kind="stable")], 2)
        patches = halves
    for number, zones in enumerate(patches if len(patches) > 1 else []):
        regions[zones] = number
    return regions
