"""The step of the past that the rates are made to replay."""

from dataclasses import dataclass, replace

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import AGE, GROUP, TRACE, ZONE
from ravenstein.projection.cohort_component import aged
from ravenstein.rates.demography import Demography
from ravenstein.rates.timing import Timing
from ravenstein.rates.window import Window


@dataclass(frozen=True, eq=False)
class ReferenceStep:
    """Populations [zone, age, sex, group] `width` years apart. The start is assumed unless it `is_counted`."""

    start: Floats
    end: Floats
    width: int
    is_counted: bool
    # If the start has been scaled: the one that rates were measured on, for a source whose period is this very step.
    measured_start: Floats | None = None

    @classmethod
    def ending_by(cls, grid: Demography, year: int, window: Window) -> "ReferenceStep":
        """The mean of the window's steps between two populations. With none, a step that starts as it ends."""
        width, ends = grid.width, grid.step_ends(window.first_year("flows", year), year, window.skipped)
        if not ends:
            start, end = (grid.people_near(year - back, year) + TRACE for back in (width, 0))
            return cls(start, end, width, is_counted=False)
        start, end = (
            np.mean([grid.people_near(end - back, year) for end in ends], axis=0) + TRACE for back in (width, 0)
        )
        return cls(start, end, width, is_counted=True)

    @property
    def cohort_sizes(self) -> Floats:
        """Each cohort's mean size, by its age at the end."""
        return (aged(self.start) + self.end) / 2

    def person_years(self, timing: Timing) -> Floats:
        """The years lived in the step, by the age that a source with this timing would take."""
        start, end = self.start, self.end
        if timing.years == self.width and self.measured_start is not None:
            start = self.measured_start
        # On average, the source's periods start this far into the step and stop as far short of its end.
        inset = (1 - timing.years / self.width) / 2 * (end - start)
        return self.width * timing.mean_people(start + inset, end - inset, self.width)

    def with_national_waves(self, deaths: Floats, net_arrivals: Floats) -> "ReferenceStep":
        """An assumed start, scaled so that each of the nation's cohorts leads to its size at the end.

        Otherwise a baby boom would be read as a rush of arrivals. It is not known whether arrivals were as many in
        the past, so the start changes only as far as it must both with them and without.
        """
        initial, end = (_national(people) for people in (aged(self.start), self.end))
        closed = ratio(end + _national(deaths), initial, otherwise=1.0)
        with_arrivals = closed - ratio(_national(net_arrivals), initial)
        by_cohort = np.clip(1.0, np.minimum(closed, with_arrivals), np.maximum(closed, with_arrivals))
        by_age_at_start = np.concatenate([by_cohort[:, 1:], by_cohort[:, -1:]], axis=AGE)
        return replace(self, start=self.start * by_age_at_start, measured_start=self.start)


def _national(values: Floats) -> Floats:
    return np.asarray(values.sum(axis=(ZONE, GROUP), keepdims=True))
