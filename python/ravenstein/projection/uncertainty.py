"""Random futures for the rates, as changeable as their past."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.projection.cohort_component import Multipliers

# Each year a rate keeps this much of its departure from the base.
PERSISTENCE = 0.9
FEWEST_PERIODS = 4


@dataclass(frozen=True)
class Volatility:
    """Standard deviations of a year's change in a log rate: the nation's, and a zone's own."""

    national: float
    local: float
    is_assumed: bool = False

    @classmethod
    def of(cls, years: Floats, rates: Floats, otherwise: float) -> "Volatility":
        """From rates [period, zone]. Changes are measured about zero, since the projection expects none."""
        seen = rates[:, (rates > 0).all(axis=0)]
        if len(years) < FEWEST_PERIODS or not seen.size:
            return cls(otherwise, otherwise / 2, is_assumed=True)
        # Over two periods, so that a year's chance wobble counts for less than a drift.
        changes = (np.log(seen[2:]) - np.log(seen[:-2])) / np.sqrt(years[2:] - years[:-2])[:, None]
        national = changes.mean(axis=1, keepdims=True)
        return cls(float((national**2).mean() ** 0.5), float(((changes - national) ** 2).mean() ** 0.5))


def random_multipliers(
    volatilities: Mapping[str, Volatility], zones: int, steps: int, step_years: int, seed: int
) -> list[Multipliers]:
    """One future: an autoregression in each log rate, starting from one year's uncertainty about the base."""
    rng, paths = np.random.default_rng(seed), {}
    for name, each in sorted(volatilities.items()):
        years = steps * step_years + 1
        path = each.national * rng.standard_normal((years, 1)) + each.local * rng.standard_normal((years, zones))
        for year in range(1, years):
            path[year] += PERSISTENCE * path[year - 1]
        paths[name] = np.exp(path[1:].reshape(steps, step_years, zones).mean(axis=1))
    return [{name: path[step][:, None, None, None] for name, path in paths.items()} for step in range(steps)]
