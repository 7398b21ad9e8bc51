"""One period's births, deaths or moves."""

from dataclasses import dataclass

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats
from ravenstein.harmonising import age_shift_matrix
from ravenstein.rates.timing import AT_EVENT, Timing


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
