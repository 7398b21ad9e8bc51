"""Zones' totals from runs in which the rates wander as much as they have in the past.

A warehouse's intervals come from its back-tests instead, which also show the errors of the method and the base.
"""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.grid import GROUP
from ravenstein.parallel import Executor
from ravenstein.projection.cohort_component import Multipliers, Rates, project_cohorts
from ravenstein.projection.uncertainty import Volatility, random_multipliers

MOST_RUNS, FEWEST_RUNS, RUNS_PER_TASK = 120, 20, 10
# Fewer runs are made as corridors x cohorts x steps grows past this over all of them.
CELL_BUDGET = 4_000_000_000
# Only the runs' spread is used, so their steps need not be solved as closely as the projection's.
RUN_TOLERANCE = 0.02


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
        steps = [_combined(planned, shock) for planned, shock in zip(principal, shocks, strict=True)]
        totals.append(zone_totals(project_cohorts(base, rates, steps, tolerance=RUN_TOLERANCE).population))
    return np.array(totals)


def _combined(planned: Multipliers, shock: Multipliers) -> Multipliers:
    return {**planned, **{component: size * planned.get(component, 1) for component, size in shock.items()}}
