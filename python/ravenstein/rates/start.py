"""Gather all that a projection starts from."""

from itertools import pairwise

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.projection.request import Start, Trends
from ravenstein.rates.base_rates import BaseRates
from ravenstein.rates.cohort_ratios import cohort_ratios
from ravenstein.rates.trend import yearly_trend

# The latest growth is that between two totals at most this far apart, the later no older than this.
MOST_YEARS_APART, MOST_YEARS_OLD = 5, 2
# Faster change than this, as a log, is a break in the series rather than growth to carry on.
FASTEST_GROWTH = 0.05


def start_from(rates: BaseRates, with_life_table: bool = False, step: int | None = None) -> Start:
    """The grid's own year is the base. The rates may run through another."""
    people, has_rates = rates.grid, rates.has("births", "deaths")
    special = {}
    if people.special is not None:
        special = {year: people.special.of(year) for year in people.special.years if year > people.year}
        special[people.year] = people.counted[people.year] - people.populations[people.year]
    mortality = yearly_trend(people, "deaths", rates.by_age("deaths"), rates.window, rates.year) if has_rates else 1.0
    return Start(
        people,
        people.year,
        people.counted[people.year],
        rates=rates.cohort_rates if has_rates else None,
        life_table_rates=rates.life_table_rates if has_rates and with_life_table else None,
        ratios=cohort_ratios(people, rates.year, rates.window),
        trends=Trends(mortality, _latest_growth(rates)),
        special=special,
        published=people.published,
        step=step,
    )


def _latest_growth(rates: BaseRates) -> Floats | None:
    totals = rates.grid.totals
    years = sorted(year for year in totals if year <= rates.year)
    for before, after in reversed(list(pairwise(years))):
        is_recent = rates.year - after <= MOST_YEARS_OLD and after - before <= MOST_YEARS_APART
        if is_recent and rates.window.skipped.isdisjoint(range(before + 1, after + 1)):
            growth = np.log(ratio(totals[after], totals[before], otherwise=1.0).clip(min=1e-9)) / (after - before)
            return np.asarray(np.exp(growth.clip(-FASTEST_GROWTH, FASTEST_GROWTH)))
    return None
