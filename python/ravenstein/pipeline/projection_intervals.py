"""80% intervals for the principal projection, from how much its rates have changed in the past."""

from functools import partial

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.parallel import Executor
from ravenstein.pipeline.base_rates import HISTORY_YEARS, BaseRates
from ravenstein.projection import Multipliers, Rates, Volatility, project_cohorts, random_multipliers

MOST_RUNS, FEWEST_RUNS = 120, 20
# Fewer runs are made as corridors x cohorts x steps grows past this over all of them.
CELL_BUDGET = 4_000_000_000
ASSUMED = {
    "fertility": 0.03,
    "mortality": 0.02,
    "immigration": 0.1,
    "emigration": 0.1,
    "internal_migration": 0.04,
    "attraction": 0.04,
}


def volatilities(rates: BaseRates) -> dict[str, Volatility]:
    people, migration, found = rates.grid, rates.migration, {}

    def recent(years: list[int]) -> list[int]:
        return [year for year in years if rates.year - HISTORY_YEARS < year <= rates.year]

    def volatility(name: str, years: list[int], counts: list[Floats], standard: Floats | float = 1.0) -> Volatility:
        # Against what the base rates would give, so that a changing age structure is not taken for a changing rate.
        expected = [(people.people_near(year, rates.year) * standard).sum(axis=(1, 2, 3)) for year in years]
        observed = np.array(
            [ratio(each.sum(axis=(1, 2, 3)), size) for each, size in zip(counts, expected, strict=True)]
        )
        return Volatility.of(
            np.array(years, dtype=float), observed.reshape(len(years), len(people.zones)), ASSUMED[name]
        )

    mothers = rates.fertility.sum(axis=2, keepdims=True) * (np.arange(len(people.sexes)) == 0)[:, None]
    for name, kind, standard in (
        ("fertility", "births", mothers),
        ("mortality", "deaths", rates.mortality.by_age),
        ("immigration", "immigration", 1.0),
        ("emigration", "emigration", 1.0),
    ):
        if years := recent(people.years_of(kind)):
            found[name] = volatility(
                name, years, [people.events(kind, year, rates.year).counts for year in years], standard
            )
    if rates.flows:
        years = [
            year
            for year in recent(sorted(migration.periods))
            if migration.periods[year] == migration.periods[rates.flows[-1].moves.year]
        ]
        totals = [migration.totals(year, rates.year) for year in years]
        outward, inward = (volatility("attraction", years, [each[side].counts for each in totals]) for side in (0, 1))
        found |= {"internal_migration": outward, "attraction": Volatility(0, inward.local, inward.is_assumed)}
    return found


def simulated_totals(
    rates: BaseRates, principal: list[Multipliers], spreads: dict[str, Volatility], executor: Executor
) -> Floats:
    """[run, step, zone]."""
    work = max(
        1, rates.cohort_rates.moves.size * rates.people.shape[3] // rates.cohort_rates.moves.shape[3] * len(principal)
    )
    seeds = range(int(np.clip(CELL_BUDGET // work, FEWEST_RUNS, MOST_RUNS)))
    run = partial(_runs, rates.people, rates.cohort_rates, principal, spreads)
    return np.concatenate(list(executor.map(run, [seeds[start : start + 10] for start in seeds[::10]])))


def _runs(
    base: Floats, rates: Rates, principal: list[Multipliers], spreads: dict[str, Volatility], seeds: range
) -> Floats:
    totals = []
    for seed in seeds:
        shocks = random_multipliers(spreads, len(base), len(principal), rates.step_years, seed)
        steps = [
            {**own, **{name: value * own.get(name, 1) for name, value in shock.items()}}
            for own, shock in zip(principal, shocks, strict=True)
        ]
        totals.append(project_cohorts(base, rates, steps).population.sum(axis=(2, 3, 4)))
    return np.array(totals)
