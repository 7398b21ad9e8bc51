"""Rates for the cells that no source speaks for. Absent is not zero."""

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import WITHIN_ZONE, ZONE


def pooled_schedule(counts: Floats, person_years: Floats, standard: Floats, guide: Floats) -> Floats:
    """[1, age, sex, group]: the rate of all rows together. Where none is covered, the standard at their level."""
    counts, person_years = counts.sum(axis=ZONE, keepdims=True), person_years.sum(axis=ZONE, keepdims=True)
    return np.where(
        person_years > 0, ratio(counts, person_years), standard * level(counts, person_years, standard, guide)
    )


def level(counts: Floats, person_years: Floats, schedule: Floats, guide: Floats) -> Floats:
    """Each row's events over those that `schedule` expects, with ages weighted by `guide`. 1 if it expects none."""
    observed = (counts * guide).sum(axis=WITHIN_ZONE, keepdims=True)
    expected = (person_years * (schedule * guide)).sum(axis=WITHIN_ZONE, keepdims=True)
    return ratio(observed, expected, otherwise=1.0)


def rates_with_gaps_filled(counts: Floats, person_years: Floats, standard: Floats, guide: Floats) -> Floats:
    """counts / person_years. A cell with no person-years takes the pooled schedule, scaled to its row's other cells.

    The second row here dies at twice the first's rate, or 4/3 of the pooled one:

    >>> deaths, years = np.array([[1.0, 30.0], [2.0, 0.0]]), np.array([[100.0, 100.0], [100.0, 0.0]])
    >>> rates_with_gaps_filled(deaths[..., None, None], years[..., None, None], np.ones(1), np.ones(1)).ravel()
    array([0.01, 0.3 , 0.02, 0.4 ])
    """
    rates, is_covered = ratio(counts, person_years), person_years > 0
    if is_covered.all():
        return rates
    counts = np.where(is_covered, counts, 0)
    schedule = pooled_schedule(counts, person_years, standard, guide)
    return np.where(is_covered, rates, schedule * level(counts, person_years, schedule, guide))
