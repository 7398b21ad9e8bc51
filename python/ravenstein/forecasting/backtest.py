"""Forecast from every past base year, and compare with what happened."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.forecasting.history import History
from ravenstein.forecasting.recommended import Recommended
from ravenstein.forecasting.stillwell import Stillwell

HORIZONS = 5


@dataclass(frozen=True, eq=False)
class Backtest:
    """`forecast` and `observed` are [corridor, age]. A method whose name ends `_true_totals` was shown them."""

    method: str
    base_year: int
    year: int
    horizon: int
    forecast: Floats
    observed: Floats

    @property
    def deviation_pct(self) -> float:
        """100 sum|forecast - observed| / sum observed, over origin-destination totals."""
        return float(
            100 * ratio(np.abs((self.forecast - self.observed).sum(axis=1)).sum(), self.observed.sum(), np.nan)
        )

    @property
    def deviation_by_age_pct(self) -> Floats:
        return 100 * ratio(np.abs(self.forecast - self.observed).sum(axis=0), self.observed.sum(axis=0), np.nan)


def backtests(history: History, base_year: int, with_stillwell: bool = True) -> Iterator[Backtest]:
    """Each method's forecasts from `base_year`, which see only the history up to it."""
    past = history.until(base_year)
    recommended, stillwell = Recommended(past), Stillwell(past)
    later = list(zip(history.years, history.flows, strict=True))[len(past.years) :][:HORIZONS]
    for horizon, (year, observed) in enumerate(later, start=1):
        yield Backtest("repeat_last", base_year, year, horizon, past.flows[-1], observed)
        yield Backtest("recommended", base_year, year, horizon, recommended.forecast(year), observed)
        for suffix, truth in (("", None), ("_true_totals", observed)) if with_stillwell else ():
            for method, forecast in stillwell.forecasts(year, truth):
                yield Backtest(method + suffix, base_year, year, horizon, forecast, observed)
