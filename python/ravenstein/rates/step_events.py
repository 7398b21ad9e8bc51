"""The events that pooled rates by age give in a reference step, by cohort.

Moves are placed among the cohorts that their band of ages allows, so as to explain the population's own shape. A
table may say only that people aged 15-19 arrive. A population that jumps at 19 says when. Within each band, a
corridor's moves from i to j are weighted by exp(v(j, c) - v(i, c)) and scaled back to the band's total. The pulls v
are those that stay closest to the first spread (in relative entropy) while closing each cohort's account, to within
the noise in the zone's accounts. They solve a convex problem, its dual, whose gradient is what is left unexplained.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy import optimize

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints, ratio, total_by
from ravenstein.grid import AGE, GROUP, SEX, WITHIN_ZONE, ZONE, mothers, summed_like
from ravenstein.projection.step import aged
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import Timing, with_ages_mapped
from ravenstein.rates.migration import FlowRows, MigrationEvents
from ravenstein.rates.pooling import PooledRates
from ravenstein.rates.replay import ReferenceStep, StepEvents
from ravenstein.rates.vital import standard_rates

# A standard schedule is taken to be right to about this much, in the log, at any one age; but not at students' ages.
SPREAD_ERROR = 0.15
STUDENTS_ERROR = 2.5
STUDENT_AGES = AgeGroup(18, 24)
# What is unexplained is believed, at any age, once it is this many times the noise.
CLEAR_SIGNAL = 4.0
# No account is trusted to less than this share of its cohort.
LEAST_NOISE = 0.002
# The standard deviation of a normal distribution, in median absolute deviations.
SD_PER_MAD = 1.48
STRONGEST_PULL = 6.0
MOST_ITERATIONS = 150
# Large systems get fewer iterations, so that cells x iterations stay below this; but never fewer than the least.
CELL_BUDGET = 8_000_000
FEWEST_ITERATIONS = 30

# With this share straight after birth and the rest evenly, 85% of infants who die do so in the year of their birth.
EARLY_INFANT_DEATHS = 0.7
LIKE_MOVES = 0.5
_OVERSEAS = ("immigration", "emigration")


@dataclass(frozen=True, eq=False)
class Band:
    """One band's `moves` [corridor, cohort, sex, group], for the `cohorts` that it can reach."""

    cohorts: slice
    moves: Floats


@dataclass(frozen=True, eq=False)
class BandedMoves:
    rows: FlowRows
    cohort_count: int
    bands: Sequence[Band]

    def by_cohort(self, pulls: Floats | None = None) -> Floats:
        """All the moves [corridor, cohort, sex, group], given `pulls` [place, cohort, sex, 1]."""
        return self._moves_under(pulls)[0]

    def net(self, moves: Floats) -> Floats:
        """By place."""
        return self._by_place(self.rows.destinations, moves) - self._by_place(self.rows.origins, moves)

    def placed(self, unexplained: Floats, sizes: Floats, ages: Sequence[AgeGroup]) -> Floats:
        """`unexplained` is what each cohort's account leaves over with the first spread, and `sizes` its people."""
        first = self.by_cohort()
        rows = self.rows
        if all(band.moves.shape[AGE] == 1 for band in self.bands):
            return first
        gross = summed_like(self._by_place(rows.origins, first) + self._by_place(rows.destinations, first), unexplained)
        signal, noise = _signal_and_noise(unexplained, summed_like(sizes, unexplained))
        # The pool must pass on all that it takes in, and the outside has no account.
        wanted, ridge = np.zeros((2, *gross.shape))
        wanted[: rows.outside] = summed_like(self.net(first), unexplained)[: rows.outside] + signal
        ridge[: rows.outside] = ratio(noise**2, _spread_variance(signal, noise, ages) * gross[: rows.outside])
        # In these units every cohort's pull matters about as much, which the optimiser needs.
        unit = ratio(1, np.sqrt(gross + ridge))
        unit[rows.outside] = 0

        def dual(scaled: Floats) -> tuple[float, Floats]:
            pulls = scaled.reshape(unit.shape) * unit
            moves, log_totals = self._moves_under(pulls)
            gap = summed_like(self.net(moves), unexplained) - wanted
            value = log_totals + (pulls * (ridge * pulls / 2 - wanted)).sum()
            return float(value), ((gap + ridge * pulls) * unit).ravel()

        limit = ratio(STRONGEST_PULL, unit).ravel()
        iterations = int(np.clip(CELL_BUDGET // max(first.size, 1), FEWEST_ITERATIONS, MOST_ITERATIONS))
        options = {"maxiter": iterations, "ftol": 1e-13, "gtol": 1e-6}
        best = optimize.minimize(
            dual,
            np.zeros(unit.size),
            jac=True,
            method="L-BFGS-B",
            bounds=optimize.Bounds(-limit, limit),
            options=options,
        )
        return self.by_cohort(best.x.reshape(unit.shape) * unit)

    def _by_place(self, places: Ints, moves: Floats) -> Floats:
        return total_by(places, moves, self.rows.place_count)

    def _moves_under(self, pulls: Floats | None) -> tuple[Floats, float]:
        """The moves, and the sum over corridors and bands of moves x ln(mean weight)."""
        moves = np.zeros((len(self.rows.origins), self.cohort_count, *self.bands[0].moves.shape[2:]))
        log_totals = 0.0
        if pulls is None:
            for band in self.bands:
                moves[:, band.cohorts] += band.moves
            return moves, log_totals
        attraction = np.exp(pulls)
        for band in self.bands:
            of_band = attraction[:, band.cohorts]
            weighted = band.moves * (of_band[self.rows.destinations] / of_band[self.rows.origins])
            total = band.moves.sum(axis=AGE, keepdims=True)
            mean_weight = ratio(weighted.sum(axis=AGE, keepdims=True), total, otherwise=1.0)
            moves[:, band.cohorts] += weighted / mean_weight
            log_totals += float((total * np.log(mean_weight)).sum())
        return moves, log_totals


def without_national_part(unexplained: Floats, sizes: Floats) -> Floats:
    """Moves between zones cannot explain what the nation's own account leaves over."""
    return unexplained - sizes * ratio(unexplained.sum(axis=ZONE), sizes.sum(axis=ZONE))


def _signal_and_noise(unexplained: Floats, sizes: Floats) -> tuple[Floats, Floats]:
    """What is unexplained beyond the zone's usual share of a cohort, and the usual scatter about that share."""
    shares = ratio(unexplained, sizes)
    usual = np.median(shares, axis=AGE, keepdims=True)
    scatter = SD_PER_MAD * np.median(np.abs(shares - usual), axis=AGE, keepdims=True)
    return (shares - usual) * sizes, np.maximum(scatter, LEAST_NOISE) * sizes


def _spread_variance(signal: Floats, noise: Floats, ages: Sequence[AgeGroup]) -> Floats:
    has_students = np.array([age.start < STUDENT_AGES.stop and age.stop > STUDENT_AGES.start for age in ages])
    usual = np.where(has_students, STUDENTS_ERROR, SPREAD_ERROR)[:, None, None]
    return np.asarray(usual**2 + ratio(signal, CLEAR_SIGNAL * noise) ** 4)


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
            counts = getattr(events, kind)
            own = _of_all_groups(moves)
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
        pooled = self.pooled[kind]
        person_years = step.person_years(self.pooled[kind].timing)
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
        migration = self.migration
        by_age = self._by_age("flows", step)
        shares = self.to_cohorts("flows")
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
    gains = (events.immigration, events.flows.arrivals)
    losses = (events.emigration, events.flows.departures)
    return np.asarray(sum(map(_of_all_groups, gains)) - sum(map(_of_all_groups, losses)))
