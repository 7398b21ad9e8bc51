"""Households of type k = the sum over ages and sexes of households x share(k | age, sex).

Shares are [zone, age, sex, type], and sum to 1 over the types.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Bools, Floats, ratio
from ravenstein.grid import TRACE, ZONE
from ravenstein.households.rates import FEWEST_TREND_YEARS, TREND_YEARS, trended

_AGE_AND_SEX = (1, 2)
_MOST_SWEEPS = 500


@dataclass(frozen=True, eq=False)
class TypeCount:
    """One year's `totals` [zone, type] and `shares`, each NaN where no source gives them, with its `households`.

    Those are [zone, age, sex, 1]. Unless it `has_people`, their ages are of another year, and it sets no trend.
    """

    totals: Floats
    shares: Floats
    households: Floats
    has_people: bool = True

    @property
    def has_total(self) -> Bools:
        return np.asarray(np.nansum(self.totals, axis=1) > 0)


def balanced_shares(seed: Floats, households: Floats, totals: Floats) -> Floats:
    """The shares nearest to the `seed` that divide each zone's `households` among the types as its `totals` are.

    >>> seed = np.array([[0.2, 0.8], [0.6, 0.4]]).reshape(1, 2, 1, 2)
    >>> homes = np.array([500.0, 270.0]).reshape(1, 2, 1, 1)
    >>> (balanced_shares(seed, homes, np.array([[300.0, 470.0]])) * homes).sum(axis=(1, 2)).round(3)
    array([[300., 470.]])
    """
    wanted = ratio(totals, totals.sum(axis=1, keepdims=True)) * households.sum(axis=_AGE_AND_SEX)
    shares = seed + TRACE * 1e-3
    for _ in range(_MOST_SWEEPS):
        shares = ratio(shares, shares.sum(axis=-1, keepdims=True))
        factors = ratio(wanted, (shares * households).sum(axis=_AGE_AND_SEX), otherwise=1.0)
        if np.allclose(factors, 1, rtol=0, atol=1e-10):
            break
        shares = shares * factors[:, None, None, :]
    return ratio(shares, shares.sum(axis=-1, keepdims=True))


def type_shares(
    counts: Mapping[int, TypeCount], years: Sequence[int], national: Floats | None = None
) -> dict[int, Floats]:
    """For each of `years`, until they stop changing. They follow a zone's two counts as representative rates do.

    A zone with no ages takes the pooled shares, or else the `national` ones, balanced to its totals. One with no count
    takes those of the others together.
    """
    fitted = {year: _fitted(year, counts, national) for year in counts}
    latest = counts[max(counts)]
    earlier, later = np.empty((2, *latest.shares.shape))
    first, last = np.zeros((2, len(later)), dtype=int)
    for zone in range(len(later)):
        own = [year for year, count in counts.items() if count.has_total[zone]]
        first[zone] = last[zone] = max(own or counts)
        usable = [year for year in own if counts[year].has_people and year <= last[zone] - FEWEST_TREND_YEARS]
        if usable and counts[last[zone]].has_people:
            first[zone] = min(usable, key=lambda year: abs(last[zone] - TREND_YEARS - year))
        earlier[zone] = fitted[first[zone]][zone]
        later[zone] = fitted[last[zone]][zone]

    settled = int(last[first < last].max(initial=0)) + TREND_YEARS
    by_year = {}
    for year in (year for year in years if year <= max(settled, years[0])):
        periods = ratio(np.clip(year, first, last + TREND_YEARS) - first, last - first)
        shares = trended(earlier, later, periods[:, None, None, None])
        by_year[year] = ratio(shares, shares.sum(axis=-1, keepdims=True))
    return by_year


def _fitted(year: int, counts: Mapping[int, TypeCount], national: Floats | None) -> Floats:
    count = counts[year]
    seed = np.ones(count.shares.shape) if national is None else np.broadcast_to(national, count.shares.shape)
    nearest_last = sorted(counts, key=lambda other: abs(other - year), reverse=True)
    for other in nearest_last:
        pooled = _pooled(counts[other].shares, counts[other].households)
        seed = np.where(np.isnan(pooled), seed, pooled)
    for other in nearest_last:
        seed = np.where(np.isnan(counts[other].shares), seed, counts[other].shares)
    has_total = count.has_total
    shares = np.full(seed.shape, np.nan)
    shares[has_total] = balanced_shares(seed[has_total], count.households[has_total], count.totals[has_total])
    return np.where(np.isnan(shares), _pooled(shares, count.households), shares)


def _pooled(shares: Floats, households: Floats) -> Floats:
    """Of the zones that have any. NaN if none does."""
    weights = (households + TRACE) * ~np.isnan(shares)
    total = (np.nan_to_num(shares) * weights).sum(axis=ZONE, keepdims=True)
    return ratio(total, weights.sum(axis=ZONE, keepdims=True), otherwise=np.nan)
