"""All that a projection starts from: rates, cohort ratios and trends; and how much the rates have varied."""

from itertools import pairwise

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import SEX, WITHIN_ZONE, ZONE
from ravenstein.projection import Volatility
from ravenstein.projection.cohort_ratio import earlier_people
from ravenstein.projection.components import KINDS
from ravenstein.projection.inputs import Start, Trends
from ravenstein.rates.base_rates import BaseRates
from ravenstein.rates.demography import Demography
from ravenstein.rates.window import HISTORY_YEARS, Window, yearly_trend

RATIO_YEARS = 10
# A zone's own ratio counts for half where its cohorts had this many people in all.
PRIOR_PEOPLE = 10.0

# The latest growth is that between two totals at most this far apart, the later no older than this.
MOST_YEARS_APART = 5
MOST_YEARS_OLD = 2
# Faster change than this, as a log, is a break in the series rather than growth to carry on.
FASTEST_GROWTH = 0.05

# The standard deviation of a year's change in the log rate, where the history is too short to measure it.
ASSUMED = {
    "fertility": 0.03,
    "mortality": 0.02,
    "immigration": 0.1,
    "emigration": 0.1,
    "internal_migration": 0.04,
    "attraction": 0.04,
}


def cohort_ratios(grid: Demography, year: int, window: Window) -> Floats | None:
    """[zone, cohort, sex, group]: people at the end of a step over the same cohort at its start; None with no step.

    For the first cohort it is children over women of childbearing age. Each is shrunk toward the nation's.
    """
    years = window.chosen.get("flows", RATIO_YEARS)
    ends = grid.step_ends(Window(years, skipped=window.skipped).first_year("flows", year), year, window.skipped)
    if not ends:
        return None
    before, after = np.zeros((2, *grid.shape))
    for end in ends:
        people = grid.people_near(end, year)
        before += earlier_people(grid, grid.people_near(end - grid.width, year), people)
        after += people
    national = ratio(after.sum(axis=ZONE), before.sum(axis=ZONE))
    return np.asarray((after + PRIOR_PEOPLE * national) / (before + PRIOR_PEOPLE))


def start_from(rates: BaseRates, with_life_table: bool = False, step: int | None = None) -> Start:
    """The grid's own year is the base. The rates may run through another."""
    people = rates.grid
    has_rates = rates.has("births", "deaths")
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
