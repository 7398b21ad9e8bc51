"""One period's births, deaths or moves."""

from dataclasses import dataclass

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats
from ravenstein.harmonising import age_shift_matrix


@dataclass(frozen=True, eq=False)
class Events:
    """Counts [zone or corridor, age, sex, group] of the `interval` years that end in `year`.

    `age_at` is 'event' or 'end'. `covered` is 1 for each zone that the source speaks for, and otherwise 0.
    """

    year: int
    interval: int
    age_at: str
    counts: Floats
    covered: Floats
    measure: str = "moves"

    def at_event(self, ages: list[AgeGroup]) -> Floats:
        """The counts by age at the event."""
        if self.age_at == "event" or len(ages) == 1:
            return self.counts
        return with_ages_mapped(self.counts, age_shift_matrix(ages, self.interval))


def with_ages_mapped(counts: Floats, shares: Floats) -> Floats:
    """Counts [row, age, sex, group] shared among other ages by `shares` [from, to]."""
    return np.asarray(np.einsum("zase,ab->zbse", counts, shares, optimize=True))
