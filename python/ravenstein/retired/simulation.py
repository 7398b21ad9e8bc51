"""Released, and no longer called: random rates as changeable as their past. `ravenstein.intervals` draws futures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import GROUP, SEX, WITHIN_ZONE
from ravenstein.parallel import Executor
from ravenstein.projection.components import KINDS, Multipliers, combined
from ravenstein.projection.projector import project_cohorts
from ravenstein.projection.rates import Rates
from ravenstein.rates import BaseRates
from ravenstein.rates.window import HISTORY_YEARS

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
# The standard deviation of a year's change in the log rate, where the history is too short to measure it.
ASSUMED = {
    "fertility": 0.03,
    "mortality": 0.02,
    "immigration": 0.1,
    "emigration": 0.1,
    "internal_migration": 0.04,
    "attraction": 0.04,
}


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


def volatilities(rates: BaseRates) -> dict[str, Volatility]:
    """One for each component that has any history."""
    found = {}
    for component, kind in KINDS.items():
        if years := _recent(rates, rates.grid.years_of(kind, rates.year)):
            counts = [rates.grid.events(kind, year, rates.year).counts for year in years]
            found[component] = _volatility(rates, component, years, counts)
    if rates.flow_years:
        periods = rates.migration.periods
        latest_measure = periods[rates.flow_years[-1]]
        years = [year for year in _recent(rates, sorted(periods)) if periods[year] == latest_measure]
        totals = [rates.migration.totals(year, rates.year) for year in years]
        found["internal_migration"] = _volatility(rates, "internal_migration", years, [out.counts for out, _ in totals])
        inward = _volatility(rates, "attraction", years, [into.counts for _, into in totals])
        # Every move in is a move out, so the nation's part is in `internal_migration` already.
        found["attraction"] = Volatility(0, inward.local, inward.is_assumed)
    return found


def _recent(rates: BaseRates, years: list[int]) -> list[int]:
    return [year for year in years if rates.year - HISTORY_YEARS < year <= rates.year]


def _volatility(rates: BaseRates, component: str, years: list[int], counts: list[Floats]) -> Volatility:
    """Against what the base rates would give, so that a changing age structure is not taken for a changing rate."""
    standard = _standard(rates, component)
    levels = np.zeros((len(years), len(rates.grid.zones)))
    for period, (year, events) in enumerate(zip(years, counts, strict=True)):
        expected = rates.grid.people_near(year, rates.year) * standard
        levels[period] = ratio(events.sum(axis=WITHIN_ZONE), expected.sum(axis=WITHIN_ZONE))
    return Volatility.of(np.array(years, dtype=float), levels, ASSUMED[component])


def _standard(rates: BaseRates, component: str) -> Floats | float:
    if component == "mortality":
        return rates.by_age("deaths")
    if component == "fertility":
        per_person = np.zeros(rates.fertility.shape)
        per_person[:, :, 0] = rates.fertility.sum(axis=SEX)
        return per_person
    return 1.0
