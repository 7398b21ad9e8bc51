"""Households = the sum of representative rate x (people - communal people)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ravenstein.arrays import Floats, latest_of, ratio
from ravenstein.grid import GROUP, SEX, WITHIN_ZONE

# From this age, those in care homes are a share of the people and not a number of places.
SHARES_FROM = 75
TREND_YEARS = 10
# A trend is taken from two counts at least this far apart.
FEWEST_TREND_YEARS = 4


@dataclass(frozen=True, eq=False)
class Communal:
    """People who are not in households: a constant `count` at younger ages, and a constant `share` at older ones."""

    count: Floats
    share: Floats

    @classmethod
    def measured(cls, communal: Floats, people: Floats, first_ages: list[int]) -> "Communal":
        is_share = (np.array(first_ages) >= SHARES_FROM)[:, None, None]
        return cls(np.where(is_share, 0, communal), np.where(is_share, ratio(communal, people).clip(max=1), 0))

    def among(self, people: Floats) -> Floats:
        return np.asarray(np.minimum(self.count + self.share * people, people))


@dataclass(frozen=True, eq=False)
class Households:
    """By [year, zone]: how many there are, the people who are in them, and the people who are not.

    `by_age` has the households by [year, zone, age, sex] of their reference persons, and `communal_by_age` has no sex.
    """

    households: Floats
    household_population: Floats
    communal_population: Floats
    dwellings_needed: Floats | None = None
    by_age: Floats | None = None
    communal_by_age: Floats | None = None


@dataclass(frozen=True, eq=False)
class HouseholdRates:
    """`representative` has reference persons per person in households, by year. Each holds until the next."""

    representative: Mapping[int, Floats]
    communal: Communal
    # By zone: under 1 where homes stand empty, and over it where they are shared.
    households_per_dwelling: Floats
    # By year, the people who are held apart. They are all communal, besides those of `communal`.
    special: Mapping[int, Floats] = field(default_factory=dict)
    # The representative rates of past years that had a count, NaN for a zone that had none.
    counted: Mapping[int, Floats] = field(default_factory=dict)
    # By year, where a scenario changes `households_per_dwelling`.
    occupancy: Mapping[int, Floats] = field(default_factory=dict)

    def households(self, people: Floats, year: int) -> Floats:
        """By zone."""
        return np.asarray(self._by_age(people, year).sum(axis=WITHIN_ZONE))

    def _by_age(self, people: Floats, year: int) -> Floats:
        return latest_of(self.representative, year) * self._in_households(people, year)

    def per_dwelling(self, year: int) -> Floats:
        return latest_of(self.occupancy, year) if self.occupancy else self.households_per_dwelling

    def communal_people(self, people: Floats, year: int | None = None) -> Floats:
        """By zone, in a year or else the first."""
        return np.asarray(
            (people - self._in_households(people, year or min(self.representative))).sum(axis=WITHIN_ZONE)
        )

    def _in_households(self, people: Floats, year: int) -> Floats:
        if self.special:
            people = (people - latest_of(self.special, year)).clip(min=0)
        return people - self.communal.among(people)

    def of_years(self, population: Floats, years: Sequence[int]) -> Households:
        """From `population` [year, zone, age, sex, group]."""
        people = population.sum(axis=GROUP + 1, keepdims=True)
        by_age = np.array([self._by_age(people[place], year) for place, year in enumerate(years)])
        in_households = np.array([self._in_households(people[place], year) for place, year in enumerate(years)])
        communal = (people - in_households).sum(axis=(SEX + 1, GROUP + 1))
        households = by_age.sum(axis=(2, 3, 4))
        needed = ratio(households, np.array([self.per_dwelling(year) for year in years]), otherwise=np.nan)
        return Households(
            households, in_households.sum(axis=(2, 3, 4)), communal.sum(axis=-1), needed, by_age[..., 0], communal
        )

    def dwellings_needed(self, people: Floats, year: int) -> Floats:
        return ratio(self.households(people, year), self.per_dwelling(year))


def trended(earlier: Floats, later: Floats, periods: Floats | float) -> Floats:
    """The rate so many `periods` after the earlier count, where the later is one period after it.

    h = k + (h1 - k) ((h2 - k) / (h1 - k))^x, with k = 1 for a rate that rose and 0 for one that fell. So no rate
    leaves 0 to 1.

    >>> trended(np.array([0.5, 0.5]), np.array([0.6, 0.4]), 2).round(6)
    array([0.68, 0.32])
    """
    limit = np.where(later > earlier, 1.0, 0.0)
    pace = ratio(np.abs(later - limit), np.abs(earlier - limit), otherwise=1.0)
    return np.asarray(limit + (earlier - limit) * pace**periods)
