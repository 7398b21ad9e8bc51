"""How much each component's rate has changed from year to year."""

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import SEX, WITHIN_ZONE
from ravenstein.projection import Volatility
from ravenstein.rates.base_rates import BaseRates
from ravenstein.rates.trend import HISTORY_YEARS

# The standard deviation of a year's change in the log rate, where the history is too short to measure it.
ASSUMED = {
    "fertility": 0.03,
    "mortality": 0.02,
    "immigration": 0.1,
    "emigration": 0.1,
    "internal_migration": 0.04,
    "attraction": 0.04,
}
KINDS = {"fertility": "births", "mortality": "deaths", "immigration": "immigration", "emigration": "emigration"}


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
