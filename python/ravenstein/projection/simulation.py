"""Random futures for the rates, as changeable as their past, and the zones' totals that they lead to.

A warehouse's intervals come from its back-tests instead, which also show the errors of the method and the base.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.grid import GROUP
from ravenstein.parallel import Executor
from ravenstein.projection.components import Multipliers, combined
from ravenstein.projection.projector import project_cohorts
from ravenstein.projection.rates import Rates

# Each year a rate keeps this much of its departure from the base.
PERSISTENCE = 0.9
FEWEST_PERIODS = 4

MOST_RUNS = 120
FEWEST_RUNS = 20
RUNS_PER_TASK = 10
# Fewer runs are made as corridors x cohorts x steps grows past this over all of them.
CELL_BUDGET = 4_000_000_000
# Only the runs' spread is used, so their steps need not be solved as closely as the projection's.
RUN_TOLERANCE = 0.02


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
    rng = np.random.default_rng(seed)
    paths = {}
    for name, each in sorted(volatilities.items()):
        years = steps * step_years + 1
        path = each.national * rng.standard_normal((years, 1)) + each.local * rng.standard_normal((years, zones))
        for year in range(1, years):
            path[year] += PERSISTENCE * path[year - 1]
        paths[name] = np.exp(path[1:].reshape(steps, step_years, zones).mean(axis=1))
    return [{name: path[step][:, None, None, None] for name, path in paths.items()} for step in range(steps)]


def zone_totals(population: Floats) -> Floats:
    """[year, zone] from [year, zone, age, sex, group]."""
    return np.asarray(population.sum(axis=(2, 3, 4)))


def simulated_totals(
    base: Floats,
    rates: Rates,
    principal: Sequence[Multipliers],
    volatilities: Mapping[str, Volatility],
    executor: Executor,
) -> Floats:
    """[run, year, zone]."""
    cells_per_run = rates.moves.size // rates.moves.shape[GROUP] * base.shape[GROUP] * len(principal)
    seeds = range(int(np.clip(CELL_BUDGET // max(1, cells_per_run), FEWEST_RUNS, MOST_RUNS)))
    tasks = [seeds[first : first + RUNS_PER_TASK] for first in seeds[::RUNS_PER_TASK]]
    return np.concatenate(list(executor.map(partial(_runs, base, rates, principal, volatilities), tasks)))


def _runs(
    base: Floats, rates: Rates, principal: Sequence[Multipliers], volatilities: Mapping[str, Volatility], seeds: range
) -> Floats:
    totals = []
    for seed in seeds:
        shocks = random_multipliers(volatilities, len(base), len(principal), rates.step_years, seed)
        steps = [combined(planned, shock) for planned, shock in zip(principal, shocks, strict=True)]
        totals.append(zone_totals(project_cohorts(base, rates, steps, tolerance=RUN_TOLERANCE).population))
    return np.array(totals)
