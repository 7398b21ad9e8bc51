"""The events that pooled rates by age give in a reference step, by cohort."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import AGE, GROUP, SEX, WITHIN_ZONE, mothers, summed_like
from ravenstein.projection.cohort_component import aged
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import with_ages_mapped
from ravenstein.rates.migration import MigrationEvents
from ravenstein.rates.placing import Band, BandedMoves, without_national_part
from ravenstein.rates.pooling import PooledRates
from ravenstein.rates.reference import ReferenceStep
from ravenstein.rates.replay import StepEvents
from ravenstein.rates.timing import Timing
from ravenstein.rates.vital import standard_rates

# With this share straight after birth and the rest evenly, 85% of infants who die do so in the year of their birth.
EARLY_INFANT_DEATHS = 0.7
LIKE_MOVES = 0.5
_OVERSEAS = ("immigration", "emigration")


def cohort_shares(grid: Demography, kind: str, timing: Timing) -> Floats:
    """[age, cohort]: how a step's events of this kind divide among the cohorts."""
    expected = grid.by_single_years * timing.standard(standard_rates(kind))
    return timing.to_cohorts(grid.ages, grid.width, expected, EARLY_INFANT_DEATHS if kind == "deaths" else 0)


@dataclass(frozen=True, eq=False)
class StepBuilder:
    """`pooled` has the rates of 'flows' and of each vital kind."""

    migration: MigrationEvents
    pooled: Mapping[str, PooledRates]
    latest: int

    def events_of(self, step: ReferenceStep) -> tuple[ReferenceStep, StepEvents]:
        if not step.is_counted and step.width > 1:
            first = self._events(step, self._banded_moves(step).by_cohort())
            step = step.with_national_waves(first.deaths, _net_arrivals(first))
        moves = self._banded_moves(step)
        events = self._placed(step, moves, self._events(step, moves.by_cohort()))
        if moves.rows.corridors and any(self.pooled[kind].has_model_ages.any() for kind in _OVERSEAS):
            events = self._placed(step, moves, self._with_overseas_like_moves(events))
        return step, events

    def _placed(self, step: ReferenceStep, moves: BandedMoves, events: StepEvents) -> StepEvents:
        placed = moves.placed(self._unexplained(step, moves, events), step.cohort_sizes, self.migration.grid.ages)
        return replace(events, flows=moves.rows.split(placed))

    def _with_overseas_like_moves(self, events: StepEvents) -> StepEvents:
        """Overseas migrants with no ages are part way between the standard and the zone's own movers."""
        changed = {}
        for kind, moves in zip(_OVERSEAS, (events.flows.moved_in, events.flows.moved_out), strict=True):
            counts, own = getattr(events, kind), _of_all_groups(moves)
            share_own = np.where(self.pooled[kind].has_model_ages & own.any(axis=WITHIN_ZONE), LIKE_MOVES, 0.0)
            like_moves = counts.sum(axis=AGE, keepdims=True) * ratio(own, own.sum(axis=AGE, keepdims=True))
            changed[kind] = counts + share_own[:, None, None, None] * (like_moves - counts)
        return replace(events, **changed)

    def _events(self, step: ReferenceStep, flows: Floats) -> StepEvents:
        by_mother = self._by_age("births", step)
        births = np.zeros(by_mother.shape)
        births[:, 0] = by_mother.sum(axis=AGE)
        return StepEvents(
            births,
            deaths=self._by_cohort("deaths", step),
            immigration=self._by_cohort("immigration", step),
            emigration=self._by_cohort("emigration", step),
            flows=self.migration.rows.split(flows),
        )

    def _by_age(self, kind: str, step: ReferenceStep) -> Floats:
        pooled, person_years = self.pooled[kind], step.person_years(self.pooled[kind].timing)
        if kind == "births":
            person_years = mothers(person_years)
        if kind == "immigration":
            person_years = step.width * self.migration.grid.fixed_people
        if kind == "flows":
            person_years = self.migration.rows.at_risk(person_years, step.width * self.migration.grid.fixed_people)
            return pooled.rates * summed_like(person_years, pooled.rates)[self.migration.rows.origins]
        return pooled.rates * summed_like(person_years, pooled.rates)

    def to_cohorts(self, kind: str) -> Floats:
        return cohort_shares(self.migration.grid, kind, self.pooled[kind].timing)

    def _by_cohort(self, kind: str, step: ReferenceStep) -> Floats:
        return with_ages_mapped(self._by_age(kind, step), self.to_cohorts(kind))

    def _banded_moves(self, step: ReferenceStep) -> BandedMoves:
        migration, by_age, shares = self.migration, self._by_age("flows", step), self.to_cohorts("flows")
        starts = migration.ages.zones_band_starts(migration.bands, self.latest)
        bands = []
        for start, stop in pairwise([*starts, len(shares)]):
            reached = np.flatnonzero(shares[start:stop].any(axis=0))
            cohorts = slice(reached[0], reached[-1] + 1)
            bands.append(Band(cohorts, with_ages_mapped(by_age[:, start:stop], shares[start:stop, cohorts])))
        return BandedMoves(migration.rows, len(shares), bands)

    def _unexplained(self, step: ReferenceStep, moves: BandedMoves, events: StepEvents) -> Floats:
        """final - initial - births - net migration + deaths, with the moves as first spread."""
        first = moves.by_cohort()
        gains = (aged(step.start), events.births, events.immigration, moves.net(first)[: len(step.end)])
        losses = (events.deaths, events.emigration)
        unexplained = _of_all_groups(step.end) - sum(map(_of_all_groups, gains)) + sum(map(_of_all_groups, losses))
        if not step.is_counted or self.migration.rows.is_inside.all():
            unexplained = without_national_part(unexplained, _of_all_groups(step.cohort_sizes))
        return unexplained if self.migration.has_sexes else np.asarray(unexplained.sum(axis=SEX, keepdims=True))


def _of_all_groups(counts: Floats) -> Floats:
    return np.asarray(counts.sum(axis=GROUP, keepdims=True))


def _net_arrivals(events: StepEvents) -> Floats:
    gains, losses = (events.immigration, events.flows.arrivals), (events.emigration, events.flows.departures)
    return np.asarray(sum(map(_of_all_groups, gains)) - sum(map(_of_all_groups, losses)))
