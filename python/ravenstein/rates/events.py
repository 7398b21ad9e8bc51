"""One period's births, deaths or moves: when their ages were taken, and how broad bands are spread over the grid."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints, ratio, total_by
from ravenstein.grid import AGE, summed_like
from ravenstein.harmonising import age_shift_matrix, standards
from ravenstein.harmonising.splitting import SINGLE_YEARS, membership
from ravenstein.projection.step import aged

SWEEPS = 8
# A profile is given this many moves more in each band, spread as the standard is, so that no age is ruled out.
PRIOR_MOVES = 0.1


@dataclass(frozen=True)
class Timing:
    """Ages are taken `years` apart, at the end of each period; or at the event itself, if `years` is 0."""

    years: int = 0

    @classmethod
    def shared(cls, timings: Iterable["Timing"], width: int) -> "Timing":
        """The sources' own, if they agree and their periods fit into a step. Otherwise, at the event."""
        first, *others = set(timings)
        fits_a_step = first.years > 0 and width % first.years == 0
        return first if fits_a_step and not others else AT_EVENT

    def mean_people(self, start: Floats, end: Floats, width: int) -> Floats:
        """The mean of a period's first and last populations, each counted by the age that the source would take."""
        share_aged = self.years / width
        return ((1 - share_aged) * start + share_aged * aged(start) + end) / 2

    def standard(self, by_age_at_event: Floats) -> Floats:
        """A standard schedule by single years, as this timing would see it."""
        ages = np.arange(standards.YEARS)
        return np.asarray(np.interp(ages - self.years / 2, ages, by_age_at_event))

    def to_cohorts(self, ages: list[AgeGroup], width: int, expected: Floats, early_share: float = 0) -> Floats:
        """Shares [age, cohort] of a step's events, given those `expected` at each single year of age.

        Events fall evenly over the step. `early_share` of those at age 0 come straight after birth.
        """
        if self == AT_EVENT:
            older = age_shift_matrix(SINGLE_YEARS, width, to_event=False)
            older[0] = (1 - early_share) * older[0] + early_share * (np.arange(standards.YEARS) < width) / width
        else:
            years_left = range(0, width, self.years)
            older = np.mean([np.eye(standards.YEARS, k=years) for years in years_left], axis=0)
        inside = membership(ages)
        shares = (inside * expected) @ older @ inside.T
        return ratio(shares, shares.sum(axis=1, keepdims=True))


AT_EVENT = Timing()


@dataclass(frozen=True, eq=False)
class Events:
    """Counts [zone or corridor, age, sex, group] of the `interval` years that end in `year`.

    `age_at` is 'event' or 'end'. `covered` is 1 where the source speaks and otherwise 0: by row, or by
    [row, age, sex]. With `has_model_ages`, no source gave the ages and a standard schedule did.
    """

    year: int
    interval: int
    age_at: str
    counts: Floats
    covered: Floats
    measure: str = "moves"
    has_model_ages: bool = False

    @property
    def timing(self) -> Timing:
        return AT_EVENT if self.age_at == "event" else Timing(self.interval)

    @property
    def mask(self) -> Floats:
        """`covered`, with the four axes of the counts."""
        return self.covered.reshape(self.covered.shape + (1,) * (self.counts.ndim - self.covered.ndim))

    def at_event(self, ages: list[AgeGroup]) -> Floats:
        """The counts by age at the event."""
        if self.age_at == "event" or len(ages) == 1:
            return self.counts
        return with_ages_mapped(self.counts, age_shift_matrix(ages, self.interval))


def with_ages_mapped(counts: Floats, shares: Floats) -> Floats:
    """Counts [row, age, sex, group] shared among other ages by `shares` [from, to]."""
    if shares.shape == (counts.shape[1],) * 2 and not (shares - np.diag(np.diag(shares))).any():
        return counts * np.diag(shares)[:, None, None]
    return np.asarray(np.einsum("zase,ab->zbse", counts, shares, optimize=True))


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


def shares_in_bands(ages: Sequence[AgeGroup], bands: Sequence[AgeGroup]) -> Floats:
    """[age, band]: how much of each age group's people lie in each band."""
    single_years = membership(ages) * standards.survivors()
    return ratio(single_years @ membership(bands).T, single_years.sum(axis=1, keepdims=True))
