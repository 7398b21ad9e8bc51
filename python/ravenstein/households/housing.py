"""Housing-led projections: the people that a zone's homes would hold."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import WITHIN_ZONE
from ravenstein.households.rates import HouseholdRates

# The share of the gap between homes and households that closes in a year. docs/methods/households.md says how it was
# chosen.
DEFAULT_WEIGHT = 0.35


def population_for(
    homes_filled: Floats, size: Floats, in_households: Floats, communal: Floats, weight: float
) -> Floats:
    """P* = w H* S + (1 - w) HP + C, as in the Greater London Authority's model.

    >>> population_for(10_000, 2.45, 25_500, 400, weight=0.5)
    25400.0
    """
    return weight * homes_filled * size + (1 - weight) * in_households + communal


@dataclass(eq=False)
class HousingTargets:
    """Zones' totals, step by step. Call it for each step in turn. A step of one year gives `population_for`.

    `additions` [year, zone] are net new dwellings in each year after the first of `years`, NaN where there is no plan.
    Until its plan starts a zone follows its trend, and has as many dwellings as it needs. In a later year with no plan
    it adds what the `trend_needs` [year, zone], and so keeps the homes that it built; without those, it is let go.
    `summed` gives people as the `rates` have them.
    """

    rates: HouseholdRates
    years: Sequence[int]
    additions: Floats
    weight: float = DEFAULT_WEIGHT
    summed: Callable[[Floats], Floats] = np.asarray
    trend_needs: Floats | None = None
    stock: Floats = field(init=False)
    # [year, zone], as `additions`: the dwellings that there are once a zone's plan has begun.
    stocks: Floats = field(init=False)
    # For each year of the step in hand, the households that the homes hold less those of the trend.
    _gaps: Floats = field(init=False)

    def __call__(self, step: int, start: Floats, end: Floats) -> Floats:
        """Given the people at the step's start, and those that the trend gives at its end."""
        first, last = self.years[step : step + 2]
        needed = np.linspace(
            self.rates.dwellings_needed(self.summed(start), first),
            self.rates.dwellings_needed(self.summed(end), last),
            last - first + 1,
        )
        if step == 0:
            self.stock = np.full(needed.shape[1], np.nan)
            self.stocks = np.full(self.additions.shape, np.nan)
        gaps = []
        for place, row in enumerate(range(first - self.years[0], last - self.years[0])):
            has_begun = ~np.isnan(self.stock)
            added = self.additions[row]
            if self.trend_needs is not None:
                added = np.where(np.isnan(added) & has_begun, self.trend_needs[row], added)
            self.stock = np.where(has_begun, self.stock, needed[place]) + added
            gaps.append((self.stock - needed[place + 1]) * self.rates.per_dwelling(first + place + 1))
            self.stocks[row] = self.stock
        self._gaps = np.array(gaps)
        return self._totals(last, self.summed(end))

    def revised(self, step: int, end: Floats, tried: Floats, staying: Floats) -> Floats:
        """The same step's totals, now that a first try has shown what kind of people come.

        Over a step of several years, they form households at their own rate, and only a share are `staying` each year.
        """
        last = self.years[step + 1]
        end = self.summed(end)
        tried = self.summed(tried)
        people = (tried - end).sum(axis=WITHIN_ZONE)
        households = self.rates.households(tried, last) - self.rates.households(end, last)
        per_person = np.where(np.abs(people) > 1e-3, ratio(households * np.sign(people), np.abs(people)), np.nan)
        return self._totals(last, end, per_person.clip(0, 1), staying)

    def _totals(
        self, year: int, end: Floats, per_person: Floats | float = np.nan, staying: Floats | float = 1.0
    ) -> Floats:
        totals = end.sum(axis=WITHIN_ZONE)
        size = ratio(totals - self.rates.communal_people(end, year), self.rates.households(end, year))
        per_person = np.where(np.isnan(per_person), ratio(1, size), per_person)
        # `population_for`, less the trend's people, year by year: those who came in one year narrow the next one's gap.
        extra = np.zeros(len(totals))
        for gap in self._gaps:
            extra = extra * staying
            extra = extra + np.nan_to_num(self.weight * size * (gap - per_person * extra))
        return np.where(np.isnan(self._gaps).all(axis=0), np.nan, totals + extra)
