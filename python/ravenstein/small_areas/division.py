"""Divide one zone's people and households among its areas."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools, Floats, ratio
from ravenstein.balancing import Table, balance
from ravenstein.households.rates import SHARES_FROM
from ravenstein.small_areas.counts import CELLS, TRACE, nearest, shares_of
from ravenstein.small_areas.sites import PEOPLE_PER_HOME, Sites, taken_from
from ravenstein.small_areas.trend import SPAN, TOTAL_WEIGHT, Trend

# Dwellings may be new or second homes, so they give an area at most this many times the zone's rates of households.
MOST_BY_DWELLINGS = 1.5


@dataclass(frozen=True, eq=False)
class Areas:
    """What is counted of one zone's areas, each by year.

    `people` and the `communal` among them, who stay put, are [area, age, sex]. The others are [area].
    """

    ages: Sequence[AgeGroup]
    people: Mapping[int, Floats]
    communal: Mapping[int, Floats] = field(default_factory=dict)
    births: Mapping[int, Floats] = field(default_factory=dict)
    households: Mapping[int, Floats] = field(default_factory=dict)
    dwellings: Mapping[int, Floats] = field(default_factory=dict)
    # Back-tests do not score what was filled in: the areas that a year lacked, and the years that had no ages.
    absent: Mapping[int, Bools] = field(default_factory=dict)
    without_ages: Collection[int] = ()

    def communal_in(self, year: int) -> Floats:
        people = self.people[year]
        if not self.communal:
            return np.zeros_like(people)
        return np.minimum(self.communal[nearest(list(self.communal), year)], people)

    def at_base(self, homes: Mapping[int, Floats], base_year: int) -> Floats | None:
        """The nearest count of `homes`, grown as each area's people have since. NaN for one that had no one."""
        if not homes:
            return None
        year = nearest(list(homes), base_year)
        then, now = (self.people[nearest(list(self.people), each)].sum(axis=CELLS) for each in (year, base_year))
        return np.where(then >= 1, homes[year] * ratio(now, then), np.nan)

    def trend(self, base_year: int, total_weight: float = TOTAL_WEIGHT) -> Trend:
        """Of the people in households, up to the count that stands for the base."""
        last = nearest(list(self.people), base_year)
        people = {year: counted - self.communal_in(year) for year, counted in self.people.items() if year <= last}
        births = [born for year, born in self.births.items() if last - SPAN < year <= last]
        return Trend(people, self.ages, np.sum(births, axis=0) if births else None, total_weight)


@dataclass(frozen=True, eq=False)
class Division:
    """`people`, and those of them who are `communal` or `on_sites`, are [year, area, age, sex]."""

    people: Floats
    communal: Floats
    on_sites: Floats | None = None
    # [year, area], where the zone has them.
    households: Floats | None = None
    dwellings: Floats | None = None
    # The least share of the sites' people, in any year, that the zone had room for.
    sites_filled: float = 1.0

    @cached_property
    def totals(self) -> Floats:
        return np.asarray(self.people.sum(axis=CELLS))


def balanced(first_guess: Floats, totals: Floats, zone: Floats) -> Floats:
    """A `first_guess` [year, area, age, sex] with the areas' `totals`, and exactly the `zone`'s ages and sexes."""
    years, areas = totals.shape
    # An area that starts empty has its zone's ages.
    seed = (first_guess + TRACE * (zone[:, None] + TRACE)).reshape(years, areas, -1)
    margins = [Table(("year", "area"), totals), Table(("year", "cell"), zone.reshape(years, -1))]
    if zone.sum() > 0:
        # Totals are only estimates, so they give way if they cannot all be met.
        fit = balance(margins, Table(("year", "area", "cell"), seed), reconcile=True, tolerance=1e-7, max_iterations=60)
        seed = fit.values
    return np.asarray(shares_of(seed.reshape(first_guess.shape)) * zone[:, None])


def divide(
    areas: Areas,
    years: Sequence[int],
    zone: Floats,
    sites: Sites | None = None,
    households: Floats | None = None,
    dwellings: Floats | None = None,
    total_weight: float = TOTAL_WEIGHT,
) -> Division:
    """A `zone` [year, age, sex] from its base year on, with any `households` likewise and `dwellings` [year]."""
    trend = areas.trend(years[0], total_weight)
    communal = _communal(areas, years, zone)
    # The zone's own count may be lower, and no one is both communal and the head of a household.
    room = zone if households is None else (zone - households).clip(min=0)
    communal *= ratio(room, communal.sum(axis=1)).clip(max=1)[:, None]
    private = (zone - communal.sum(axis=1)).clip(min=0)
    first_guess, totals = trend.first_guess(years, private)
    people = balanced(first_guess, _steered(totals, years, areas.dwellings), private)

    headship = None if households is None else ratio(households, private)
    per_household = np.ones(len(years))
    if households is not None and dwellings is not None:
        per_household = ratio(dwellings, households.sum(axis=CELLS), otherwise=1.0)

    on_sites = None
    filled = 1.0
    if sites is not None:
        homes_per_person = np.full(zone.shape, 1 / PEOPLE_PER_HOME)
        if headship is not None:
            homes_per_person = headship * per_household[:, None, None]
        wanted = sites.residents(years, areas.ages, zone, homes_per_person)
        on_sites = wanted * ratio(private, wanted.sum(axis=1)).clip(max=1)[:, None]
        filled = float(ratio(on_sites.sum(axis=(1, 2, 3)), wanted.sum(axis=(1, 2, 3)), otherwise=1.0).min())
        people = (people - taken_from(people, on_sites, sites.are_planned)).clip(min=0)

    everyone = people + communal if on_sites is None else people + communal + on_sites
    if headship is None:
        return Division(everyone, communal, on_sites, sites_filled=filled)
    at_zone_rates = np.einsum("yias,yas->yi", people, headship)
    of_sites = 0 * at_zone_rates if on_sites is None else np.einsum("yias,yas->yi", on_sites, headship)
    in_zone = (at_zone_rates + of_sites).sum(axis=1)
    growth = ratio(in_zone, in_zone[0])
    counted = areas.at_base(areas.households or areas.dwellings, years[0])
    formed = _as_counted(at_zone_rates, counted, growth, np.inf if areas.households else MOST_BY_DWELLINGS)
    needed = _as_counted(formed, areas.at_base(areas.dwellings, years[0]), growth)
    all_needed = None if dwellings is None else (needed + of_sites) * per_household[:, None]
    return Division(everyone, communal, on_sites, formed + of_sites, all_needed, filled)


def _communal(areas: Areas, years: Sequence[int], zone: Floats) -> Floats:
    """As in zones, a constant number of places but a constant share of the very old, until a later count."""
    counted_in = nearest(list(areas.people), years[0])
    shares = ratio(areas.communal_in(counted_in), areas.people[counted_in].sum(axis=0))
    is_old = np.array([age.start >= SHARES_FROM for age in areas.ages])[:, None]
    people = shares * np.where(is_old, zone, zone[0])[:, None]
    if areas.communal:
        counts = np.array([areas.communal[nearest(list(areas.communal), year)] for year in years])
        people = (people + counts - counts[0]).clip(min=0)
    return np.asarray(people)


def _steered(totals: Floats, years: Sequence[int], dwellings: Mapping[int, Floats]) -> Floats:
    """Totals [year, area] that follow the `dwellings` for as long as those are known, and after that the trend."""
    known = sorted(dwellings)
    if len(known) < 2 or known[-1] <= years[0]:
        return totals
    weights = np.array([np.interp(years, known, row) for row in np.eye(len(known))]).T
    stock = weights @ np.array([dwellings[year] for year in known])
    first = stock[0]
    shares = ratio(totals, totals.sum(axis=1, keepdims=True))
    # New homes in an area that had few hold the zone's usual number of people.
    usual = ratio(1.0, first.sum())
    per_home = (shares[0] + 50 * usual) / (first + 50)
    by_homes = (shares[0] + per_home * (stock - first)).clip(min=0)
    by_homes = ratio(by_homes, by_homes.sum(axis=1, keepdims=True))

    at_last = np.array([np.interp(known[-1], years, column) for column in shares.T])
    since = np.where(np.array(years)[:, None] > known[-1], shares - at_last, 0)
    steered = (by_homes + since).clip(min=0)
    return np.asarray(ratio(steered, steered.sum(axis=1, keepdims=True)) * totals.sum(axis=1, keepdims=True))


def _as_counted(expected: Floats, counted: Floats | None, growth: Floats, most: float = np.inf) -> Floats:
    """`expected` [year, area], with the base in proportion to what is `counted`, and the same yearly sums."""
    if counted is None:
        return expected
    # An area that had no one has the zone's rates.
    is_known = (expected[0] > 1) & ~np.isnan(counted)
    at_base = counted * ratio(expected[0][is_known].sum(), counted[is_known].sum())
    factors = np.where(is_known, ratio(at_base, expected[0]).clip(max=most) + TRACE, 1)
    # Growth beyond the zone's `growth` is at the zone's rates.
    with_zone = np.outer(growth, expected[0])
    scaled = expected + (factors - 1) * np.minimum(expected, with_zone)
    return np.asarray(scaled * ratio(expected.sum(axis=1), scaled.sum(axis=1))[:, None])
