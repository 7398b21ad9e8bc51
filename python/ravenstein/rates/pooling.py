"""rate = sum of events / sum of person-years, over the cells and years that the sources cover.

Absent is not zero, so a cell that no source speaks for borrows a rate. Small zones' birth and death rates are drawn
toward the pooled ones, as far as chance could explain their difference.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools, Floats, Ints, any_along, ratio
from ravenstein.grid import GROUP, WITHIN_ZONE, ZONE, Grid, mothers, summed_like
from ravenstein.harmonising import age_shift_matrix
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import AT_EVENT, Events, Timing, band_weights, shaped_by, spread, with_ages_mapped
from ravenstein.rates.migration import MigrationEvents
from ravenstein.rates.vital import shares_of_births, standard_rates

# A zone that is expected to have this many events keeps its own rates.
ENOUGH_EVENTS = 500
# The variance between zones cannot be measured on fewer than this many, and is never taken for less than this.
FEWEST_ZONES = 5
LEAST_VARIANCE = 0.05**2
# Counts that scatter this much less than chance would have them are estimates, and have been smoothed already.
# Totals that are not whole numbers are likelier to be estimates.
LEAST_DISPERSION = 0.02
LEAST_IF_FRACTIONAL = 0.25
# A zone that is further from the rest than this many standard errors is truly unlike them, and is shrunk less.
MOST_ERRORS = 3

# Fewer person-years than this are no one at all.
FEWEST_PERSON_YEARS = 1e-4

# Students' streams say little of how often other people take a corridor, so these ages set its level only if it has
# no others.
YOUNG_ADULTS = AgeGroup(15, 30)
STUDENT_WEIGHT = 1e-6
# A corridor that is suppressed in every year is given no more moves than this share of the published ones fall below.
SUPPRESSED_QUANTILE = 0.25


def pooled_schedule(counts: Floats, person_years: Floats, standard: Floats, guide: Floats) -> Floats:
    """[1, age, sex, group]: the rate of all rows together. Where none is covered, the standard at their level."""
    counts = counts.sum(axis=ZONE, keepdims=True)
    person_years = person_years.sum(axis=ZONE, keepdims=True)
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
    rates = ratio(counts, person_years)
    is_covered = person_years > 0
    if is_covered.all():
        return rates
    counts = np.where(is_covered, counts, 0)
    schedule = pooled_schedule(counts, person_years, standard, guide)
    return np.where(is_covered, rates, schedule * level(counts, person_years, schedule, guide))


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


def shrunk_counts(counts: Floats, person_years: Floats, has_own_ages: bool, national: Floats | None = None) -> Floats:
    """Counts [zone, age, sex, group], with a small zone's total shrunk, and then its shape by age.

    They are `counts` itself if no zone is small. Zones that are too few to pool may have a `national` schedule. It has
    no level, so each then keeps its total.
    """
    expected = person_years * ratio(counts.sum(axis=ZONE), person_years.sum(axis=ZONE))
    are_too_few = np.count_nonzero(expected.sum(axis=WITHIN_ZONE)) < FEWEST_ZONES
    if are_too_few and national is not None:
        expected = person_years * national * level(counts, person_years, national, guide=np.ones(1))
    totals, expected_totals = (values.sum(axis=WITHIN_ZONE, keepdims=True) for values in (counts, expected))
    is_small = (expected_totals > 0) & (expected_totals < ENOUGH_EVENTS)
    if not is_small.any() or (are_too_few and national is None):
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
    standard = standard_on_grid(grid, kind, timing)
    if kind in ("births", "deaths"):
        national = grid.national_pattern(kind, latest)
        if national is not None:
            standard = national = standard * national
        own_counts = counts
        counts = shrunk_counts(counts, person_years, bool(has_own_ages.any()), national)
        if counts is not own_counts:
            grid.notes.add(f"The rates of zones with few {kind} were drawn toward the pooled ones.")
    if kind == "deaths":
        # No one is immortal: if the open group had no deaths, it was too small to show its rate.
        person_years[:, -1][counts[:, -1] == 0] = 0
    rates = rates_with_gaps_filled(counts, person_years, standard, guide=np.ones(1))
    is_borrowed = ~person_years.any(axis=GROUP)
    return PooledRates(grid, timing, rates, is_borrowed, ~has_own_ages & ~is_borrowed.all(axis=(1, 2)))


class CorridorPool:
    """The flows of `years`, which share a measure, summed with their person-years wherever they are covered."""

    def __init__(self, migration: MigrationEvents, years: Sequence[int], latest: int) -> None:
        self.migration = migration
        self.grid = migration.grid
        self.latest = latest
        self.year = years[-1]
        self.timing = Timing.shared([migration.timing(self.year)], self.grid.width)
        self.span = sum(map(migration.interval, years))
        counts = np.zeros(1)
        person_years = np.zeros(1)
        for year in years:
            banded = migration.of(year, latest)
            flows = banded.events
            self.bands = banded.bands
            by_place = self.migration.rows.at_risk(
                self.grid.person_years(flows, self.timing, latest), flows.interval * self.grid.fixed_people
            )
            by_place = by_place if flows.counts.shape[GROUP] > 1 else by_place.sum(axis=GROUP, keepdims=True)
            counts = counts + flows.counts
            person_years = person_years + by_place[migration.rows.origins] * self._on_grid(flows.mask)
        self.counts = counts
        self.person_years = person_years
        self.has_model_ages = flows.has_model_ages

    def rates(self, births_by_age: Floats | None) -> PooledRates:
        """`births_by_age` of mother lets children whose flows are missing move as their mothers do."""
        if self.has_model_ages:
            self.grid.notes.add("Flows have no ages, so they were given a standard schedule.")
        counts = self._spread()
        person_years = np.where(self.person_years < FEWEST_PERSON_YEARS, 0, self.person_years)
        youngest_are_missing = self._lacks_the_youngest(counts)
        if youngest_are_missing:
            person_years[:, 0] = 0
        rates = ratio(counts, person_years)
        if not person_years.all():
            rates = np.where(person_years > 0, rates, self._borrowed(counts * (person_years > 0), person_years))
        if youngest_are_missing and births_by_age is not None:
            rates[:, 0] = np.einsum("cae,a->ce", rates[:, :, 0], ratio(births_by_age, births_by_age.sum()))[:, None]
            self.grid.notes.add(
                "Flows of the youngest are missing, so children born in a step move half as often as their mothers."
            )
        is_borrowed = ~any_along(person_years, GROUP)
        return PooledRates(self.grid, self.timing, rates, is_borrowed, np.full(len(rates), self.has_model_ages))

    def _on_grid(self, mask: Floats) -> Bools:
        overlaps = self.migration.weights(self.bands, self.timing) > 0
        if mask.all():
            return np.asarray(any_along(overlaps, 0)[None, :, None, None])
        return with_ages_mapped(mask, overlaps.astype(float)) > 0

    def _spread(self) -> Floats:
        """The counts on the grid: by the standard and the origin's people, then as any finer table has them."""
        migration = self.migration
        grid = self.grid
        bands = self.bands
        counts = spread(self.counts, migration.weights(bands, self.timing), self.person_years)
        ends = {
            "all": np.zeros_like(migration.rows.origins),
            "out": migration.rows.origins,
            "in": migration.rows.destinations,
        }
        if profiles := migration.ages.finer_than(bands, ends, self.year, self.latest):
            counts = shaped_by(counts, grid.starts_of([AgeGroup(0, 1), *bands]), profiles)
        own_timing = migration.timing(self.year)
        if own_timing != self.timing:
            counts = with_ages_mapped(counts, age_shift_matrix(grid.ages, own_timing.years))
        return counts

    def _lacks_the_youngest(self, counts: Floats) -> bool:
        """A census does not ask where those born since then lived, and may print a zero for them."""
        return len(self.grid.ages) > 1 and not counts[:, 0].any() and bool(counts[:, 1].any())

    def _borrowed(self, counts: Floats, person_years: Floats) -> Floats:
        """The pooled schedule at each corridor's own level."""
        grid = self.grid
        guide = np.array([STUDENT_WEIGHT if YOUNG_ADULTS.holds(age) else 1.0 for age in grid.ages])[:, None, None]
        schedule = pooled_schedule(counts, person_years, standard_on_grid(grid, "flows", self.timing), guide)
        levels = level(counts, person_years, schedule, guide)
        is_unknown = ~any_along(person_years, WITHIN_ZONE)
        if is_unknown.any() and not is_unknown.all():
            levels[is_unknown, 0, 0, 0] = self._levels_by_size(levels.ravel(), is_unknown, counts, schedule)
        return schedule * levels

    def _levels_by_size(self, levels: Floats, is_unknown: Bools, counts: Floats, schedule: Floats) -> Floats:
        """A corridor that no year covers draws as many, for its destination's size, as the others do."""
        origins = self.migration.rows.origins
        destinations = self.migration.rows.destinations
        people = self.migration.rows.at_risk(self.grid.fixed_people, self.grid.fixed_people)
        at_level_one = self.span * (summed_like(people, schedule) * schedule).sum(axis=WITHIN_ZONE)[origins]
        sizes = people.sum(axis=WITHIN_ZONE)[destinations]
        is_known = ~is_unknown
        by_size = sizes * ratio((levels * at_level_one)[is_known].sum(), (sizes * at_level_one)[is_known].sum())
        # If both of its ends are covered, it was suppressed, and so is small.
        is_suppressed = np.isin(origins, origins[is_known]) & np.isin(destinations, destinations[is_known])
        totals = counts.sum(axis=WITHIN_ZONE)
        small = np.quantile(totals[totals > 0], SUPPRESSED_QUANTILE) if totals.any() else 0.0
        return np.asarray(np.where(is_suppressed, np.minimum(by_size, ratio(small, at_level_one)), by_size)[is_unknown])
