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

from ravenstein.arrays import Floats, Ints, ratio, total_by
from ravenstein.grid import AGE, ZONE, summed_like

# A standard schedule is taken to be right to about this much, in the log, at any one age.
SPREAD_ERROR = 0.5
# No account is trusted to less than this share of its cohort.
LEAST_NOISE = 0.002
# The standard deviation of a normal distribution, in median absolute deviations.
SD_PER_MAD = 1.48
STRONGEST_PULL = 6.0
MOST_ITERATIONS = 200
# Large systems get fewer iterations, so that cells x iterations stay below this; but never fewer than the least.
CELL_BUDGET, FEWEST_ITERATIONS = 500_000_000, 15


@dataclass(frozen=True, eq=False)
class Band:
    """One band's `moves` [corridor, cohort, sex, group], for the `cohorts` that it can reach."""

    cohorts: slice
    moves: Floats


@dataclass(frozen=True, eq=False)
class BandedMoves:
    """Places are the zones and then, last, all that is outside them."""

    origins: Ints
    destinations: Ints
    place_count: int
    cohort_count: int
    bands: Sequence[Band]

    def by_cohort(self, pulls: Floats | None = None) -> Floats:
        """All the moves [corridor, cohort, sex, group], given `pulls` [zone, cohort, sex, 1]."""
        return self._pulled(pulls)[0]

    def net(self, moves: Floats) -> Floats:
        return self._by_zone(self.destinations, moves) - self._by_zone(self.origins, moves)

    def placed(self, unexplained: Floats, sizes: Floats) -> Floats:
        """`unexplained` is what each cohort's account leaves over with the first spread, and `sizes` its people."""
        first = self.by_cohort()
        if all(band.moves.shape[AGE] == 1 for band in self.bands):
            return first
        unexplained, sizes, net = (summed_like(values, unexplained) for values in (unexplained, sizes, self.net(first)))
        gross = summed_like(self._by_zone(self.origins, first) + self._by_zone(self.destinations, first), unexplained)
        wanted, noise = _signal_and_noise(unexplained, sizes)
        ridge = ratio(noise**2, SPREAD_ERROR**2 * gross)
        # In these units every cohort's pull matters about as much, which the optimiser needs.
        unit = ratio(1, np.sqrt(gross + ridge))

        def dual(scaled: Floats) -> tuple[float, Floats]:
            pulls = scaled.reshape(unit.shape) * unit
            moves, log_totals = self._pulled(pulls)
            gap = summed_like(self.net(moves), unexplained) - net - wanted
            value = log_totals + (pulls * (ridge * pulls / 2 - net - wanted)).sum()
            return float(value), ((gap + ridge * pulls) * unit).ravel()

        limit = ratio(STRONGEST_PULL, unit).ravel()
        iterations = int(np.clip(CELL_BUDGET // max(first.size, 1), FEWEST_ITERATIONS, MOST_ITERATIONS))
        options = {"maxiter": iterations, "ftol": 1e-13, "gtol": 1e-6}
        bounds = optimize.Bounds(-limit, limit)
        best = optimize.minimize(dual, np.zeros(unit.size), jac=True, method="L-BFGS-B", bounds=bounds, options=options)
        return self.by_cohort(best.x.reshape(unit.shape) * unit)

    def _pulled(self, pulls: Floats | None) -> tuple[Floats, float]:
        """The moves, and the sum over corridors and bands of moves x ln(mean weight)."""
        moves, log_totals = np.zeros((len(self.origins), self.cohort_count, *self.bands[0].moves.shape[2:])), 0.0
        if pulls is None:
            for band in self.bands:
                moves[:, band.cohorts] += band.moves
            return moves, log_totals
        attraction = np.exp(np.concatenate([pulls, np.zeros_like(pulls[:1])]))
        for band in self.bands:
            of_band = attraction[:, band.cohorts]
            weighted = band.moves * (of_band[self.destinations] / of_band[self.origins])
            total = band.moves.sum(axis=AGE, keepdims=True)
            mean_weight = ratio(weighted.sum(axis=AGE, keepdims=True), total, otherwise=1.0)
            moves[:, band.cohorts] += weighted / mean_weight
            log_totals += float((total * np.log(mean_weight)).sum())
        return moves, log_totals

    def _by_zone(self, places: Ints, moves: Floats) -> Floats:
        return total_by(places, moves, self.place_count)[:-1]


def without_national_part(unexplained: Floats, sizes: Floats) -> Floats:
    """Moves between zones cannot explain what the nation's own account leaves over."""
    return unexplained - sizes * ratio(unexplained.sum(axis=ZONE), sizes.sum(axis=ZONE))


def _signal_and_noise(unexplained: Floats, sizes: Floats) -> tuple[Floats, Floats]:
    """What is unexplained beyond the zone's usual share of a cohort, and the usual scatter about that share."""
    shares = ratio(unexplained, sizes)
    usual = np.median(shares, axis=AGE, keepdims=True)
    scatter = SD_PER_MAD * np.median(np.abs(shares - usual), axis=AGE, keepdims=True)
    return (shares - usual) * sizes, np.maximum(scatter, LEAST_NOISE) * sizes
