"""Intervals for forecasts, from the errors of back-tests as far ahead."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.estimation.intervals import IntervalModel, calibrate
from ravenstein.forecasting.backtest import HORIZONS

FEWEST_BACKTESTS = 3


def intervals_by_horizon(errors: Mapping[int, Sequence[Floats]]) -> Iterator[IntervalModel | None]:
    """One for each horizon from 1, or None until a back-test gives one. They never narrow with the horizon.

    `errors` has, for each horizon, each back-test's [forecast or observed, cell].
    """
    interval = None
    for horizon in range(1, HORIZONS + 1):
        samples = errors.get(horizon, ())
        if len(samples) >= (1 if horizon == 1 else FEWEST_BACKTESTS):
            interval = _wider(calibrate(*np.concatenate(samples, axis=1)), interval)
        elif interval is not None:
            # With too few back-tests this far ahead, the variance grows as a random walk's does.
            interval = IntervalModel(interval.noise, interval.misfit * horizon / (horizon - 1))
        yield interval


def _wider(found: IntervalModel, nearer: IntervalModel | None) -> IntervalModel:
    if nearer is None:
        return found
    return IntervalModel(max(found.noise, nearer.noise), max(found.misfit, nearer.misfit))
