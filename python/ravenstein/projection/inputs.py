"""What a projection starts from. It is all plain data, which can be pickled and sent to a worker."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ravenstein.arrays import Floats, Ints, any_along, latest_of
from ravenstein.grid import AGE, GROUP, WITHIN_ZONE, Grid
from ravenstein.households import HouseholdRates
from ravenstein.labour import LabourRates
from ravenstein.lifetables import LifeTableRates
from ravenstein.projection.rates import Rates
from ravenstein.projection.step import aged

DEFAULT_YEARS = 25
# Zones are an open system, which can gain from the outside or lose to it, if it has this share of their moves.
LEAST_EXTERNAL_SHARE = 0.25


@dataclass(frozen=True, eq=False)
class Trends:
    """Ratios of one year to the last: of the nation's death rates, and of each zone's people in the latest year.

    Each zone's `odd_years`, such as a census can bring, are set aside: `growth` is without them, and so are cohort
    ratios once they are multiplied by the zone's `ratio_level`. If those ratios rest on one pair of populations,
    `only_pair` is the years between them.
    """

    mortality: float = 1.0
    growth: Floats | None = None
    ratio_level: Floats | None = None
    odd_years: Mapping[str, int] = field(default_factory=dict)
    only_pair: int | None = None


class Weights(NamedTuple):
    """How far `recommended` is steered: toward cohort ratios, zones' keeping their shares, and their latest growth."""

    ratios: float
    constant_share: float
    latest_growth: float


USUAL_WEIGHTS = Weights(ratios=0.4, constant_share=0.15, latest_growth=0.4)


@dataclass(frozen=True, eq=False)
class GroupRates:
    """The `population` of the base year, and whatever is known of its groups. None is no different from the others.

    `fertility`, `mortality`, `emigration` and `out_migration` are relative to the rates of all people. `immigration`
    and `in_migration` are shares of those who come. `mixing` and `change` are as in `Rates`. `ratios` are cohort
    ratios, and `share_trend` is the yearly change in each group's share of the nation. Axes of length 1 broadcast.
    """

    labels: list[str]
    population: Floats
    fertility: Floats | None = None
    mortality: Floats | None = None
    emigration: Floats | None = None
    out_migration: Floats | None = None
    immigration: Floats | None = None
    in_migration: Floats | None = None
    ratios: Floats | None = None
    share_trend: Floats | None = None
    mixing: Floats | None = None
    change: Floats | None = None

    @property
    def has_own_events(self) -> bool:
        """Whether anything is known of the groups but their numbers."""
        known = self.mortality, self.emigration, self.out_migration, self.immigration, self.mixing, self.change
        return any(rates is not None for rates in known)


@dataclass(frozen=True, eq=False)
class Reference:
    """Another body's projection of some `zones` together: for each age group and sex, its people by year.

    The age group or the sex is None where it has all.
    """

    zones: list[str]
    people: Mapping[tuple[str | None, str | None], Mapping[int, float]]


@dataclass(frozen=True, eq=False)
class Start:
    """The `population` [zone, age, sex, 1] of the base `year`, and what there is to carry it forward by.

    `rates` need births and deaths, and cohort `ratios` an earlier population. `special` has, by year, those of the
    population who are held apart. Results are added up to the `published` grid, and given every `step` years.

    The rest is what scenarios may draw on: ethnic `groups`, the rates of `households` and `labour` in the published
    ages, each year's known `dwellings` by zone (NaN where there is no count), and `references` by name.
    `outside` has the people [1, age, sex, 1] of the external zones by year, if any source does.
    """

    grid: Grid
    year: int
    population: Floats
    rates: Rates | None
    life_table_rates: LifeTableRates | None = None
    ratios: Floats | None = None
    trends: Trends = field(default_factory=Trends)
    special: Mapping[int, Floats] = field(default_factory=dict)
    published: Grid | None = None
    step: int | None = None
    groups: GroupRates | None = None
    households: HouseholdRates | None = None
    dwellings: Mapping[int, Floats] = field(default_factory=dict)
    references: Mapping[str, Reference] = field(default_factory=dict)
    outside: Mapping[int, Floats] = field(default_factory=dict)
    labour: LabourRates | None = None
    weights: Weights = USUAL_WEIGHTS
    # What a method has worked out from this start alone, and keeps for later scenarios.
    kept: dict[Any, Any] = field(default_factory=dict, init=False, repr=False)

    def published_years(self, to: int | None) -> range:
        return projected_years(self.year, to, self.step or (self.published or self.grid).width)

    def years(self, to: int | None) -> range:
        """The base year and the end of each step, up to the last year that is published."""
        return projected_years(self.year, self.published_years(to)[-1], self.grid.width)

    @property
    def summed(self) -> "InPublishedAges":
        return InPublishedAges(self.grid, self.published or self.grid)

    def special_in(self, year: int) -> Floats | None:
        """The latest count up to `year`."""
        return latest_of(self.special, year) if self.special else None

    def outside_in(self, year: int) -> Floats:
        return latest_of(self.outside, year)

    @cached_property
    def linked_sets(self) -> list[Ints]:
        """The zones, in sets that exchange no one with each other. With no moves known, any may be linked to any."""
        if self.rates is None or not self.rates.out_rates.any():
            return [np.arange(len(self.grid.zones))]
        return self.rates.corridors.linked_sets(any_along(self.rates.moves, WITHIN_ZONE))

    def is_open(self, zones: Ints) -> bool:
        between_zones, with_outside = self._moves[:, zones].sum(axis=1)
        return bool(with_outside > LEAST_EXTERNAL_SHARE * (between_zones + with_outside))

    @cached_property
    def _moves(self) -> Floats:
        """[to other zones or with the outside, zone], in a year."""
        if self.rates is None:
            return np.zeros((2, len(self.grid.zones)))
        people = aged(self.population)
        moves = people * self.rates.out_rates, people * self.rates.departures + self.rates.arrivals
        return np.array([part.sum(axis=WITHIN_ZONE) for part in moves])


@dataclass(frozen=True, eq=False)
class InPublishedAges:
    """Adds people up to the ages that household rates have, for all groups together."""

    grid: Grid
    published: Grid

    def __call__(self, people: Floats) -> Floats:
        if people.shape[GROUP] > 1:
            people = people.sum(axis=GROUP, keepdims=True)
        if self.grid.ages == self.published.ages:
            return people
        return np.add.reduceat(people, self.grid.starts_of(self.published.ages), axis=AGE)


def projected_years(base_year: int, to: int | None, step: int) -> range:
    """The base year, then the end of each step, reaching at least the year asked for."""
    return range(base_year, max(to or base_year + DEFAULT_YEARS, base_year + 1) + step, step)
