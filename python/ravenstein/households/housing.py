"""Housing-led projections: the people that a zone's homes would hold."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import WITHIN_ZONE
from ravenstein.households.rates import HouseholdRates

# docs/methods/households.md says how it was chosen.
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
    """Zones' totals, step by step. Call it for each step in turn.

    `additions` [year, zone] are net new dwellings in each year after the first of `years`, NaN where there is no plan.
    Without a plan a zone follows its trend, and has as many dwellings as it needs. `summed` gives people as the
    `rates` have them.
    """

    rates: HouseholdRates
    years: Sequence[int]
    additions: Floats
    weight: float = DEFAULT_WEIGHT
    summed: Callable[[Floats], Floats] = np.asarray
    stock: Floats = field(init=False)

    def __call__(self, step: int, start: Floats, end: Floats) -> Floats:
        """Given the people at the step's start, and those that the trend gives at its end."""
        first, last = self.years[step : step + 2]
        start = self.summed(start)
        end = self.summed(end)
        additions = self.additions[first - self.years[0] : last - self.years[0]]
        needed_before = self.rates.dwellings_needed(start, first)
        needed = self.rates.dwellings_needed(end, last)
        stock = needed_before if step == 0 else np.where(np.isnan(self.stock), needed_before, self.stock)
        as_needed = np.isnan(additions).mean(axis=0) * (needed - needed_before)
        stock = np.where(np.isnan(additions).all(axis=0), np.nan, stock + np.nansum(additions, axis=0) + as_needed)
        self.stock = np.where(np.isnan(additions[-1]), np.nan, stock)
        communal = self.rates.communal_people(end)
        in_households = end.sum(axis=WITHIN_ZONE) - communal
        size = ratio(in_households, self.rates.households(end, last))
        return population_for(stock * self.rates.households_per_dwelling, size, in_households, communal, self.weight)
