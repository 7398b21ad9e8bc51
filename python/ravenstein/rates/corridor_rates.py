"""Pool the years of flows into a rate for every corridor, age and sex."""

from collections.abc import Sequence

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools, Floats, any_along, ratio
from ravenstein.grid import GROUP, WITHIN_ZONE, summed_like
from ravenstein.harmonising import age_shift_matrix
from ravenstein.rates.borrowing import level, pooled_schedule
from ravenstein.rates.events import with_ages_mapped
from ravenstein.rates.migration import MigrationEvents
from ravenstein.rates.pooling import FEWEST_PERSON_YEARS, PooledRates, standard_on_grid
from ravenstein.rates.spreading import shaped_by, spread
from ravenstein.rates.timing import Timing

# Students' streams say little of how often other people take a corridor, so these ages set its level only if it has
# no others.
STUDENT_AGES, STUDENT_WEIGHT = AgeGroup(15, 30), 1e-6
# A corridor that is suppressed in every year is given no more moves than this share of the published ones fall below.
SUPPRESSED_QUANTILE = 0.25


class CorridorPool:
    """The flows of `years`, which share a measure, summed with their person-years wherever they are covered."""

    def __init__(self, migration: MigrationEvents, years: Sequence[int], latest: int) -> None:
        self.migration, self.grid, self.latest, self.year = migration, migration.grid, latest, years[-1]
        self.timing = Timing.shared([migration.timing(self.year)], self.grid.width)
        self.span = sum(map(migration.interval, years))
        counts, person_years = np.zeros(1), np.zeros(1)
        for year in years:
            banded = migration.of(year, latest)
            flows, self.bands = banded.events, banded.bands
            by_place = self.migration.rows.at_risk(
                self.grid.person_years(flows, self.timing, latest), flows.interval * self.grid.fixed_people
            )
            by_place = by_place if flows.counts.shape[GROUP] > 1 else by_place.sum(axis=GROUP, keepdims=True)
            counts = counts + flows.counts
            person_years = person_years + by_place[migration.rows.origins] * self._on_grid(flows.mask)
        self.counts, self.person_years = counts, person_years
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
        migration, grid, bands = self.migration, self.grid, self.bands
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
        guide = np.array([STUDENT_WEIGHT if STUDENT_AGES.holds(age) else 1.0 for age in grid.ages])[:, None, None]
        schedule = pooled_schedule(counts, person_years, standard_on_grid(grid, "flows", self.timing), guide)
        levels = level(counts, person_years, schedule, guide)
        is_unknown = ~any_along(person_years, WITHIN_ZONE)
        if is_unknown.any() and not is_unknown.all():
            levels[is_unknown, 0, 0, 0] = self._levels_by_size(levels.ravel(), is_unknown, counts, schedule)
        return schedule * levels

    def _levels_by_size(self, levels: Floats, is_unknown: Bools, counts: Floats, schedule: Floats) -> Floats:
        """A corridor that no year covers draws as many, for its destination's size, as the others do."""
        origins, destinations = self.migration.rows.origins, self.migration.rows.destinations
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
