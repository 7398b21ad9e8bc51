"""When a source takes people's ages, and so which cohort of a step each event belongs to."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, ratio
from ravenstein.harmonising import age_shift_matrix, standards
from ravenstein.harmonising.splitting import SINGLE_YEARS, membership
from ravenstein.projection.cohort_component import aged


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
