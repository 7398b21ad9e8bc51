"""Carry each area's share of its zone forward, by cohort. Shares do not depend on the zone's scenario."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, ratio
from ravenstein.small_areas.counts import CELLS, nearest, shares_of

# Cohorts are followed over this many years of the past.
SPAN = 5
# A cohort's ratio is shrunk toward the zone's as if this many more people, for each year of age, had followed that.
PRIOR_PEOPLE = 10
# The weight of cohorts against constant shares, by age. The young and the very old are replaced more than they stay.
AGE_WEIGHTS = {2.5: 0.55, 7.5: 0.85, 12.5: 0.85, 17.5: 0.55, 22.5: 0.35, 27.5: 0.35, 32.5: 0.55, 37.5: 0.85}
AGE_WEIGHTS |= {72.5: 0.85, 80: 0.55}
# Likewise in an area's total, until the study's own past says more.
TOTAL_WEIGHT = 0.6
# A plain ratio from a handful of people could hand one area its whole zone.
MOST_PLAIN_RATIO = 3
# An area that outgrew its zone by this much, or fell behind it, has a trend even if its ages are steady.
CLEAR_GROWTH = 0.01
MOTHERS = AgeGroup(20, 40)


def older(people: Floats, groups: int) -> Floats:
    """So many age groups on. The last is open, and the youngest are empty."""
    moved = np.zeros_like(people)
    moved[..., groups:, :] = people[..., :-groups, :]
    moved[..., -1, :] += people[..., -groups:, :].sum(axis=-2)
    return moved


@dataclass(frozen=True, eq=False)
class Trend:
    """From one zone's `people` by year, up to its base, and any `births` [area] of the last few years, or NaN."""

    people: Mapping[int, Floats]
    ages: Sequence[AgeGroup]
    births: Floats | None = None
    total_weight: float = TOTAL_WEIGHT

    @property
    def year(self) -> int:
        return max(self.people)

    @cached_property
    def base_shares(self) -> Floats:
        return shares_of(self.people[self.year])

    @property
    def _width(self) -> int:
        return self.ages[0].stop - self.ages[0].start

    @cached_property
    def step(self) -> int | None:
        """The shortest gap back to a count over which cohorts can be followed, if there is one."""
        has_even_ages = {age.stop - age.start for age in self.ages[:-1]} == {self._width} and self.ages[0].start == 0
        if not has_even_ages or self.ages[-1].start < MOTHERS.stop:
            return None
        gaps = (self.year - year for year in self.people)
        return min((gap for gap in gaps if 0 < gap <= MOTHERS.start and gap % self._width == 0), default=None)

    @cached_property
    def _ends(self) -> list[int]:
        """Of the steps that are measured."""
        assert self.step
        first = self.year - max(SPAN, self.step)
        return [year for year in self.people if year - self.step in self.people and year - self.step >= first]

    @property
    def _span(self) -> int:
        """The longest of them together that is a whole number of steps."""
        assert self.step
        gaps = (self.year - end + self.step for end in self._ends)
        return max(gap for gap in gaps if gap % self.step == 0)

    def _of_mothers(self, people: Floats) -> Floats:
        """Each area's share of them, [area, 1, 1]. Women come first among the sexes."""
        is_mother = [age.start < MOTHERS.stop and age.stop > MOTHERS.start for age in self.ages]
        return shares_of(people[:, is_mother, :1].sum(axis=1, keepdims=True))

    def _if_none_moved(self, start: Floats, end: Floats, years: int) -> Floats:
        """The people of `end`, divided as their cohorts were at the `start`, and children as mothers are."""
        groups = years // self._width
        shares = shares_of(older(start, groups))
        shares[:, :groups] = self._of_mothers(end)
        return np.asarray(shares * end.sum(axis=0))

    @cached_property
    def _change(self) -> tuple[Floats, Floats]:
        """What a step multiplies each cohort's share by, and then adds to it.

        A gain is a difference, or a new estate would compound for ever (Hauer 2019). A loss is half a ratio and half
        a difference. Children are a ratio to mothers.
        """
        assert self.step
        observed = np.sum([self.people[end] for end in self._ends], axis=0)
        expected = np.sum(
            [self._if_none_moved(self.people[end - self.step], self.people[end], self.step) for end in self._ends],
            axis=0,
        )
        if self.births is not None:
            born = np.nan_to_num(self.births)[:, None] / observed.shape[-1]
            mothers = self._of_mothers(self.people[self.year])[:, 0] * ~np.isnan(self.births)[:, None]
            observed[:, 0] += born
            expected[:, 0] += ratio(mothers, mothers.sum()) * born.sum()
        prior = PRIOR_PEOPLE * self._width
        ratios = (observed + prior) / (expected + prior)
        differences = ratio(observed - expected, observed.sum(axis=0))
        gains = ratio((ratios - 1).clip(min=0) * expected, observed.sum(axis=0))

        children = self.step // self._width
        multiplied = (1 + ratios.clip(max=1)) / 2
        multiplied[:, :children] = ratios[:, :children]
        return multiplied, (gains + differences) / 2

    def cohort_shares(self, years: Sequence[int]) -> Floats:
        """[year, area, age, sex], on a line between whole steps."""
        if self.step is None:
            return np.broadcast_to(self.base_shares, (len(years), *self.base_shares.shape))
        multiplied, added = self._change
        zone = self.people[self.year].sum(axis=0) + 1e-6
        children = self.step // self._width
        steps = (np.array(years) - self.year).clip(min=0) / self.step
        path = [self.base_shares]
        while len(path) - 1 < steps.max():
            moved = (shares_of(older(path[-1] * zone, children)) * multiplied + added).clip(min=0)
            moved[:, :children] = self._of_mothers(moved * zone) * multiplied[:, :children]
            path.append(shares_of(moved * zone))
        by_step = np.array(path)
        before = by_step[np.floor(steps).astype(int)]
        if not (steps % 1).any():
            return np.asarray(before)
        return np.asarray(before + (steps % 1)[:, None, None, None] * (by_step[np.ceil(steps).astype(int)] - before))

    @cached_property
    def _unsteadiness(self) -> tuple[Floats, Floats]:
        """Of each area's ages and of its total: 1, but down to 0 where constant shares foretold the base."""
        base = self.people[self.year]
        years = self._span
        start = self.year - years
        missed = shares_of(self.people[start]) * base.sum(axis=0) - base
        by_shares = np.abs(missed).sum(axis=CELLS)
        by_ageing = np.abs(self._if_none_moved(self.people[start], base, years) - base).sum(axis=CELLS)
        of_ages = ratio(3 * by_shares, by_shares + by_ageing + 1e-3).clip(max=1)
        growth = np.abs(missed.sum(axis=CELLS)) / (base.sum(axis=CELLS) + 1)
        return of_ages, np.maximum(of_ages, growth / CLEAR_GROWTH).clip(max=1)

    def first_guess(self, years: Sequence[int], zone: Floats) -> tuple[Floats, Floats]:
        """Each area's ages [year, area, age, sex] and its total [year, area], for the `zone`'s [year, age, sex]."""
        constant = self.base_shares * zone[:, None]
        if self.step is None:
            return constant, self._by_growth(years, constant.sum(axis=CELLS))
        by_cohort = self.cohort_shares(years) * zone[:, None]
        constant_totals, cohort_totals = constant.sum(axis=CELLS), by_cohort.sum(axis=CELLS)
        of_ages, of_totals = self._unsteadiness
        totals = constant_totals + self.total_weight * of_totals * (cohort_totals - constant_totals)
        totals *= ratio(zone.sum(axis=CELLS), totals.sum(axis=1))[:, None]

        middles = [age.start + self._width / 2 for age in self.ages]
        by_age = np.interp(middles, list(AGE_WEIGHTS), list(AGE_WEIGHTS.values()))
        weights = of_ages[:, None, None] * by_age[:, None]
        constant *= ratio(totals, constant_totals)[..., None, None]
        by_cohort *= ratio(totals, cohort_totals)[..., None, None]
        return constant + weights * (by_cohort - constant), totals

    def _by_growth(self, years: Sequence[int], constant: Floats) -> Floats:
        """With no cohorts to follow, totals [year, area] go on gaining or losing share as they have been."""
        start = nearest(list(self.people), self.year - SPAN)
        if start == self.year:
            return constant
        base = self.people[self.year]
        gained = ratio((base - shares_of(self.people[start]) * base.sum(axis=0)).sum(axis=CELLS), base.sum())
        periods = (np.array(years) - self.year).clip(min=0) / max(self.year - start, SPAN)
        in_zone = constant.sum(axis=1, keepdims=True)
        by_growth = (constant + np.outer(periods, gained) * in_zone).clip(min=0)
        totals = constant + self.total_weight * (by_growth - constant)
        return np.asarray(totals * ratio(in_zone, totals.sum(axis=1, keepdims=True)))

    def by_plain_ratios(self, year: int, zone: Floats) -> Floats:
        """Hamilton and Perry's method over the same years, scaled to the zone. It is for comparing."""
        assert self.step
        gap = self._span
        groups = gap // self._width
        people = self.people[self.year]
        ratios = ratio(people, self._if_none_moved(self.people[self.year - gap], people, gap), otherwise=1.0)
        ratios = ratios.clip(max=MOST_PLAIN_RATIO)
        whole, part = divmod(year - self.year, gap)
        path = [self.base_shares]
        for _ in range(whole + 1):
            moved = shares_of(older(path[-1] * people.sum(axis=0), groups)) * ratios * people.sum(axis=0)
            moved[:, :groups] = self._of_mothers(moved) * ratios[:, :groups]
            path.append(shares_of(moved))
        return np.asarray((path[whole] + part / gap * (path[whole + 1] - path[whole])) * zone)
