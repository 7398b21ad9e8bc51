"""Place moves among the cohorts that their band of ages allows, so as to explain the population's own shape.

A table may say only that people aged 15-19 arrive. A population that jumps at 19 says when. Within each band, a
corridor's moves from i to j are weighted by exp(v(j, c) - v(i, c)) and scaled back to the band's total. The pulls v
are those that stay closest to the first spread (in relative entropy) while closing each cohort's account, to within
the noise in the zone's accounts. They solve a convex problem, its dual, whose gradient is what is left unexplained.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import optimize

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints, ratio, total_by
from ravenstein.grid import AGE, ZONE, summed_like
from ravenstein.rates.flow_rows import FlowRows

# A standard schedule is taken to be right to about this much, in the log, at any one age; but not at students' ages.
SPREAD_ERROR, STUDENTS_ERROR = 0.15, 2.5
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
CELL_BUDGET, FEWEST_ITERATIONS = 8_000_000, 30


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
        return self._pulled(pulls)[0]

    def net(self, moves: Floats) -> Floats:
        """By place."""
        return self._by_place(self.rows.destinations, moves) - self._by_place(self.rows.origins, moves)

    def placed(self, unexplained: Floats, sizes: Floats, ages: Sequence[AgeGroup]) -> Floats:
        """`unexplained` is what each cohort's account leaves over with the first spread, and `sizes` its people."""
        first, rows = self.by_cohort(), self.rows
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
            moves, log_totals = self._pulled(pulls)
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

    def _pulled(self, pulls: Floats | None) -> tuple[Floats, float]:
        """The moves, and the sum over corridors and bands of moves x ln(mean weight)."""
        moves, log_totals = np.zeros((len(self.rows.origins), self.cohort_count, *self.bands[0].moves.shape[2:])), 0.0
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
