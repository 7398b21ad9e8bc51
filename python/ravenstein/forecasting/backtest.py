"""Forecast from every past base year, and compare with what happened."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.forecasting.history import AGE_AXIS, PLACE_AXIS, History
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
        errors = (self.forecast - self.observed).sum(axis=AGE_AXIS)
        return float(100 * ratio(np.abs(errors).sum(), self.observed.sum(), otherwise=np.nan))

    @property
    def deviation_by_age_pct(self) -> Floats:
        errors = np.abs(self.forecast - self.observed).sum(axis=PLACE_AXIS)
        return 100 * ratio(errors, self.observed.sum(axis=PLACE_AXIS), otherwise=np.nan)


def backtests(history: History, base_year: int, with_stillwell: bool = True) -> Iterator[Backtest]:
    """Each method's forecasts from `base_year`, which see only the history up to it."""
    past = history.until(base_year)
    recommended = Recommended(past)
    stillwell = Stillwell(past)
    later = list(zip(history.years, history.flows, strict=True))[len(past.years) :][:HORIZONS]
    for horizon, (year, observed) in enumerate(later, start=1):
        yield Backtest("repeat_last", base_year, year, horizon, past.flows[-1], observed)
        yield Backtest("recommended", base_year, year, horizon, recommended.forecast(year), observed)
        if not with_stillwell:
            continue
        for suffix, truth in (("", None), ("_true_totals", observed)):
            for method, forecast in stillwell.forecasts(year, truth):
                yield Backtest(method + suffix, base_year, year, horizon, forecast, observed)
