"""rate = sum of events / sum of person-years, over the cells and years that the sources cover."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ravenstein.arrays import Bools, Floats, Ints, ratio
from ravenstein.grid import GROUP, WITHIN_ZONE, Grid, mothers, summed_like
from ravenstein.harmonising import age_shift_matrix
from ravenstein.rates.borrowing import rates_with_gaps_filled
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import Events, with_ages_mapped
from ravenstein.rates.shrinking import shrunk_counts
from ravenstein.rates.spreading import band_weights
from ravenstein.rates.timing import AT_EVENT, Timing
from ravenstein.rates.vital import shares_of_births, standard_rates

# Fewer person-years than this are no one at all.
FEWEST_PERSON_YEARS = 1e-4


@dataclass(frozen=True, eq=False)
class PooledRates:
    """Annual `rates` [row, age, sex, group], by the age that `timing` takes.

    `is_borrowed` [row, age, sex] marks the cells that no source covers, and `has_model_ages` the rows whose ages
    no source gives. `at_event` turns them into rates by age at the event.
    """

    grid: Grid
    timing: Timing
    rates: Floats
    is_borrowed: Bools
    has_model_ages: Bools

    def at_event(self, own_years: Floats, event_years: Floats, origins: Ints | slice = slice(None)) -> Floats:
        """Given the person-years of each origin, by this timing's ages and by age at the event."""
        if self.timing == AT_EVENT or len(self.grid.ages) == 1:
            return self.rates
        counts = self.rates * summed_like(own_years, self.rates)[origins]
        counts = with_ages_mapped(counts, age_shift_matrix(self.grid.ages, self.timing.years))
        return ratio(counts, summed_like(event_years, self.rates)[origins])

    @cached_property
    def is_assumed(self) -> Bools:
        return np.asarray(self.is_borrowed | self.has_model_ages[:, None, None])


def standard_on_grid(grid: Demography, kind: str, timing: Timing) -> Floats:
    """[1, age, sex, 1]."""
    by_age = band_weights(grid.ages, grid.ages, grid.by_single_years, timing.standard(standard_rates(kind))).sum(axis=0)
    by_sex = shares_of_births(grid.sexes) if kind == "births" else np.ones((len(grid.sexes), 1))
    return np.asarray(by_age[None, :, None, None] * by_sex)


def at_risk_of(grid: Demography, kind: str, events: Events, timing: Timing, latest: int) -> Floats:
    """Person-years. Immigrants' own are unknown: against a fixed population, their rate is a mean of numbers a year."""
    if kind == "immigration":
        return events.interval * grid.fixed_people
    person_years = grid.person_years(events, timing, latest)
    return mothers(person_years) if kind == "births" else person_years


def pooled_vital_rates(grid: Demography, kind: str, periods: Sequence[Events], latest: int) -> PooledRates:
    """Fertility is by the mother's age and the child's sex."""
    no_zone = np.zeros(len(grid.zones), dtype=bool)
    if not periods:
        none = np.zeros((*grid.shape[:GROUP], 1))
        return PooledRates(grid, AT_EVENT, none, np.ones(grid.shape[:GROUP], dtype=bool), no_zone)
    timing = AT_EVENT if kind == "births" else Timing.shared((period.timing for period in periods), grid.width)
    groups = min(period.counts.shape[GROUP] for period in periods)
    counts, person_years = np.zeros((2, *grid.shape[:GROUP], groups))
    has_own_ages = no_zone.copy()
    for period in periods:
        in_timing = period.counts if period.timing == timing else period.at_event(grid.ages)
        counts += summed_like(in_timing, counts) * period.mask
        person_years += summed_like(at_risk_of(grid, kind, period, timing, latest), counts) * period.mask
        if not period.has_model_ages:
            has_own_ages |= period.mask.any(axis=WITHIN_ZONE)
    if kind != "immigration":
        person_years[person_years < FEWEST_PERSON_YEARS] = 0
    if kind in ("births", "deaths"):
        own_counts, counts = counts, shrunk_counts(counts, person_years, bool(has_own_ages.any()))
        if counts is not own_counts:
            grid.notes.add(f"The rates of zones with few {kind} were drawn toward the pooled ones.")
    if kind == "deaths":
        # No one is immortal: if the open group had no deaths, it was too small to show its rate.
        person_years[:, -1][counts[:, -1] == 0] = 0
    standard = standard_on_grid(grid, kind, timing)
    rates = rates_with_gaps_filled(counts, person_years, standard, guide=np.ones(1))
    is_borrowed = ~person_years.any(axis=GROUP)
    return PooledRates(grid, timing, rates, is_borrowed, ~has_own_ages & ~is_borrowed.all(axis=(1, 2)))
