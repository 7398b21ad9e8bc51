"""jobs = labour force x (1 - unemployment) / commuting ratio x jobs per worker."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Floats, latest_of, ratio
from ravenstein.grid import GROUP, WITHIN_ZONE


@dataclass(frozen=True, eq=False)
class LabourMarket:
    """By zone. The `commuting_ratio` is employed residents over the people who work in the zone.

    >>> float(LabourMarket(0.05, 0.95, 1.04).jobs(np.array(100_000.0)).round())
    104000.0
    """

    unemployment_rate: Floats
    commuting_ratio: Floats
    jobs_per_worker: Floats

    def employed(self, labour_force: Floats) -> Floats:
        return labour_force * (1 - self.unemployment_rate)

    def jobs(self, labour_force: Floats) -> Floats:
        return self.employed(labour_force) / self.commuting_ratio * self.jobs_per_worker


@dataclass(frozen=True, eq=False)
class Labour:
    """By [year, zone]."""

    labour_force: Floats
    employed_residents: Floats
    jobs_supported: Floats


@dataclass(frozen=True, eq=False)
class LabourRates:
    """`activity` rates and `markets` by year, each holding until the next. A zone with no rates has NaN."""

    activity: Mapping[int, Floats]
    markets: Mapping[int, LabourMarket]

    def labour_force(self, people: Floats, year: int) -> Floats:
        return np.asarray((latest_of(self.activity, year) * people).sum(axis=WITHIN_ZONE))

    def jobs(self, people: Floats, year: int) -> Floats:
        return latest_of(self.markets, year).jobs(self.labour_force(people, year))

    def of_years(self, population: Floats, years: Sequence[int]) -> Labour:
        """From `population` [year, zone, age, sex, group]."""
        by_year = []
        for people, year in zip(population, years, strict=True):
            force = self.labour_force(people.sum(axis=GROUP, keepdims=True), year)
            market = latest_of(self.markets, year)
            by_year.append([force, market.employed(force), market.jobs(force)])
        return Labour(*np.swapaxes(by_year, 0, 1))


@dataclass(frozen=True, eq=False)
class JobTargets:
    """The `jobs` [step, zone] that each zone must support in each of `step_ends`, NaN where it has no plan.

    `summed` gives people as the `rates` have them.
    """

    rates: LabourRates
    step_ends: Sequence[int]
    jobs: Floats
    summed: Callable[[Floats], Floats] = np.asarray

    def totals(self, step: int, people: Floats, movers: Floats) -> Floats:
        """Each zone's people, if the jobs that its `people` leave unfilled are taken by more who are like `movers`."""
        year = self.step_ends[step]
        unfilled = self.jobs[step] - self.rates.jobs(self.summed(people), year)
        jobs_per_mover = ratio(self.rates.jobs(self.summed(movers), year), movers.sum(axis=WITHIN_ZONE))
        # No number of people who never work could fill a job, so the total is then out of reach.
        return np.asarray(people.sum(axis=WITHIN_ZONE) + unfilled / np.maximum(jobs_per_mover, 1e-6))
