"""Spread counts in broad bands of age, or with no sex, over the cells of the grid."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints, ratio, total_by
from ravenstein.grid import AGE, summed_like
from ravenstein.harmonising.splitting import membership
from ravenstein.rates.events import with_ages_mapped

SWEEPS = 8
# A profile is given this many moves more in each band, spread as the standard is, so that no age is ruled out.
PRIOR_MOVES = 0.1


def band_weights(bands: Sequence[AgeGroup], ages: Sequence[AgeGroup], people: Floats, standard: Floats) -> Floats:
    """[band, age]: the events in each band that the `standard` expects of one person in each age group.

    `people` and `standard` are by single years.
    """
    within_age = membership(ages) * people
    return np.asarray((membership(bands) * standard) @ ratio(within_age, within_age.sum(axis=1, keepdims=True)).T)


def spread(counts: Floats, weights: Floats, at_risk: Floats) -> Floats:
    """Counts [row, band, sex, group] on the cells of `at_risk`, by indirect standardisation.

    E(x) = E(band) r(x) P(x) / sum of r P over the band. Counts with no sex or group divide in the same way, so
    every sex and group of a row has one rate.

    >>> people = np.array([200.0, 100.0]).reshape(1, 2, 1, 1)
    >>> spread(np.full((1, 1, 1, 1), 50.0), np.array([[1.0, 3.0]]), people).ravel()
    array([20., 30.])
    """
    expected = with_ages_mapped(summed_like(at_risk, counts), weights.T)
    return with_ages_mapped(ratio(counts, expected), weights) * at_risk


@dataclass(frozen=True, eq=False)
class Profile:
    """A finer source's `counts` [place, age, sex, 1], and each corridor's place: its origin, or its destination."""

    places: Ints
    counts: Floats


def shaped_by(flows: Floats, band_starts: Ints, profiles: Sequence[Profile]) -> Floats:
    """Flows [corridor, age, sex, group] rearranged within each band, to have these profiles' shapes.

    This is proportional fitting. Each corridor keeps its total in every band.
    """
    band_of_age = np.searchsorted(band_starts, np.arange(flows.shape[AGE]), side="right") - 1

    def band_totals(values: Floats) -> Floats:
        return np.add.reduceat(values, band_starts, axis=AGE)[:, band_of_age]

    def shares(values: Floats) -> Floats:
        return ratio(values, band_totals(values))

    totals = band_totals(flows)
    wanted = [shares(profile.counts + PRIOR_MOVES * shares(_by_place(flows, profile))) for profile in profiles]
    for _ in range(SWEEPS if len(profiles) > 1 else 2):
        for profile, shape in zip(profiles, wanted, strict=True):
            flows = flows * ratio(shape, shares(_by_place(flows, profile)), otherwise=1.0)[profile.places]
            flows = shares(flows) * totals
    return flows


def _by_place(flows: Floats, profile: Profile) -> Floats:
    return total_by(profile.places, summed_like(flows, profile.counts), len(profile.counts))
