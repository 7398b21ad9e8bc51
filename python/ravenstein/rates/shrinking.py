"""Draw small zones' birth and death rates toward the pooled ones, as far as chance could explain the difference."""

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import WITHIN_ZONE, ZONE

# A zone that is expected to have this many events keeps its own rates.
ENOUGH_EVENTS = 500
# The variance between zones cannot be measured on fewer than this many, and is never taken for less than this.
FEWEST_ZONES, LEAST_VARIANCE = 5, 0.05**2
# Counts that scatter this much less than chance would have them are estimates, and have been smoothed already.
# Totals that are not whole numbers are likelier to be estimates.
LEAST_DISPERSION, LEAST_IF_FRACTIONAL = 0.02, 0.25
# A zone that is further from the rest than this many standard errors is truly unlike them, and is shrunk less.
MOST_ERRORS = 3


def shrunk_ratio(observed: Floats, expected: Floats, strength: Floats | float) -> Floats:
    """(observed + k) / (expected + k).

    >>> shrunk_ratio(np.array(3.0), np.array(6.0), 20).round(4)
    np.float64(0.8846)
    """
    return np.asarray((observed + strength) / (expected + strength))[()]


def strength(observed: Floats, expected: Floats) -> float:
    """k = 1 / the variance of the true ratios, which is what their scatter has beyond Poisson's."""
    variance = ratio(((observed - expected) ** 2 - expected).sum(), (expected**2).sum())
    return 1 / max(float(variance), LEAST_VARIANCE)


def shrunk_counts(counts: Floats, person_years: Floats, has_own_ages: bool) -> Floats:
    """Counts [zone, age, sex, group], with a small zone's total shrunk, and then its shape by age.

    They are `counts` itself if no zone is small.
    """
    expected = person_years * ratio(counts.sum(axis=ZONE), person_years.sum(axis=ZONE))
    totals, expected_totals = (values.sum(axis=WITHIN_ZONE, keepdims=True) for values in (counts, expected))
    is_small = (expected_totals > 0) & (expected_totals < ENOUGH_EVENTS)
    if not is_small.any() or np.count_nonzero(expected_totals) < FEWEST_ZONES:
        return counts
    at_own_level = expected * ratio(totals, expected_totals)
    scatter = ratio((counts - at_own_level) ** 2, at_own_level)
    dispersion = scatter[is_small & (at_own_level > 0)].mean() if (is_small * at_own_level).any() else np.inf
    are_whole = np.median(np.abs(totals - totals.round())) < 1e-4
    if has_own_ages and dispersion < (LEAST_DISPERSION if are_whole else LEAST_IF_FRACTIONAL):
        return counts
    own_variance = ratio((totals - expected_totals) ** 2 - MOST_ERRORS**2 * expected_totals, expected_totals**2)
    by_zone = 1 / np.maximum(1 / strength(totals, expected_totals), own_variance)
    total = expected_totals * shrunk_ratio(totals, expected_totals, by_zone)
    shape = expected * shrunk_ratio(counts, at_own_level, strength(counts, at_own_level))
    return np.where(is_small, total * ratio(shape, shape.sum(axis=WITHIN_ZONE, keepdims=True)), counts)
