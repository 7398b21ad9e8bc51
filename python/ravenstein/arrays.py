"""Array types, division that treats an empty denominator as no data, sums by place, samples and spans of years."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import TypeVar

import numpy as np
import scipy
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Value = TypeVar("Value")


def ratio(numerator: ArrayLike, denominator: ArrayLike, otherwise: float = 0.0) -> Floats:
    """numerator / denominator, or `otherwise` where the denominator is not positive."""
    top = np.asarray(numerator, dtype=float)
    bottom = np.asarray(denominator, dtype=float)
    result = np.full(np.broadcast_shapes(top.shape, bottom.shape), otherwise)
    np.divide(top, bottom, out=result, where=bottom > 0)
    return result


def any_along(values: ArrayLike, axis: int | tuple[int, ...]) -> Bools:
    return np.asarray(np.any(values, axis=axis))


def sample_of(length: int, most: int) -> Ints:
    """Up to `most` positions below `length`, always the same ones."""
    return np.arange(length) if length <= most else np.sort(np.random.default_rng(0).integers(length, size=most))


def total_by(places: Ints, values: Floats, place_count: int) -> Floats:
    """Sum the rows of `values` to their `places`."""
    rows = np.arange(len(places))
    incidence = scipy.sparse.csr_array((np.ones(len(rows)), (places, rows)), shape=(place_count, len(rows)))
    cell_shape = values.shape[1:]
    return np.asarray(incidence @ values.reshape(len(rows), math.prod(cell_shape))).reshape(place_count, *cell_shape)


def latest_of(by_year: Mapping[int, Value], year: int) -> Value:
    """Each year's value holds until the next."""
    return by_year[max(known for known in by_year if known <= year)]


def independent_periods(base_years: Sequence[int], last_year: int, period: int = 5) -> dict[int, float]:
    """What each back-test counts for. Runs a year apart share most of their errors, and a `period` apart few.

    >>> independent_periods([2001, 2011, 2013], 2014)
    {2001: 1.0, 2011: 0.4, 2013: 0.2}
    """
    return {base: min((later - base) / period, 1.0) for base, later in pairwise([*sorted(base_years), last_year])}
