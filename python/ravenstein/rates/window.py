"""Which years the rates rest on, and the level that they start from.

A mean lags a trend. Where one year has been the better guide to the next, rates start from the last year's level.
"""

from collections.abc import Mapping, Set
from dataclasses import dataclass, field

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import summed_like
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import AT_EVENT
from ravenstein.rates.pooling import at_risk_of

WINDOW_YEARS = 5

HISTORY_YEARS = 20
FEWEST_YEARS = 6
# A rise is never carried on, nor a fall faster than this.
TREND_YEARS = 15
FASTEST_TREND = 0.04


@dataclass(frozen=True)
class Window:
    """`chosen` has the number of years for each kind of event that does not take the `usual`."""

    usual: int = WINDOW_YEARS
    chosen: Mapping[str, int] = field(default_factory=dict)
    skipped: Set[int] = frozenset()

    def first_year(self, kind: str, last: int) -> int:
        """A skipped year does not count, so the window reaches one further back for each."""
        years = self.chosen.get(kind, self.usual)
        first = last + 1
        while years > 0:
            first -= 1
            if first not in self.skipped:
                years -= 1
        return first

    def flow_years(self, measures: Mapping[int, str], year: int) -> list[int]:
        """Of the years up to `year` that have flows, those in the window that have the measure of the latest."""
        known = self.kept(sorted(counted for counted in measures if counted <= year))
        if not known:
            return []
        first = self.first_year("flows", known[-1])
        return [counted for counted in known if counted >= first and measures[counted] == measures[known[-1]]]

    def kept(self, years: list[int]) -> list[int]:
        return [year for year in years if year not in self.skipped]


def latest_level(grid: Demography, kind: str, by_age: Floats, window: Window, year: int) -> float:
    """The multiplier on rates `by_age` that were pooled up to `year`. 1 if the study chose their years."""
    years = window.kept(grid.years_of(kind, year))[-HISTORY_YEARS:]
    if window.usual == 1 or kind in window.chosen or len(years) < FEWEST_YEARS:
        return 1.0
    levels = np.array([_level_in(grid, kind, past, by_age, year) for past in years])
    means = np.array([levels[max(0, end - window.usual) : end].mean() for end in range(2, len(years))])
    if np.abs(levels[2:] - levels[1:-1]).sum() >= np.abs(levels[2:] - means).sum():
        return 1.0
    grid.notes.add(
        f"{kind.capitalize()} start from the level of {years[-1]}, as one year has predicted the next better than a"
        " mean has."
    )
    in_window = np.array(years) >= window.first_year(kind, years[-1])
    return float(ratio(levels[-1], levels[in_window].mean(), otherwise=1.0))


def yearly_trend(grid: Demography, kind: str, by_age: Floats, window: Window, year: int) -> float:
    """The usual ratio of one year's level to the last's, by a line through their logs. 1 if they are too few."""
    years = window.kept(grid.years_of(kind, year))[-TREND_YEARS:]
    levels = np.array([_level_in(grid, kind, past, by_age, year) for past in years])
    if len(years) < FEWEST_YEARS or not levels.all():
        return 1.0
    return float(np.exp(np.polyfit(years, np.log(levels), 1)[0].clip(-FASTEST_TREND, 0)))


def _level_in(grid: Demography, kind: str, year: int, by_age: Floats, latest: int) -> float:
    """A year's events over those that the rates would give, where it has any source."""
    periods = grid.vital.periods(kind, year, latest)
    observed = sum(period.counts.sum() for period in periods)
    at_risk = [
        summed_like(at_risk_of(grid, kind, period, AT_EVENT, latest), by_age) * period.mask for period in periods
    ]
    return float(ratio(observed, sum((by_age * years).sum() for years in at_risk)))
