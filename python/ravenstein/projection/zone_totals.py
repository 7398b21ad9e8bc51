"""Meet zones' totals through migration, so that everyone who arrives has come from somewhere."""

import numpy as np

from ravenstein.arrays import Floats, ratio

# No zone's moves are multiplied or divided by more than this.
MOST_FACTOR = 10.0
MOST_ITERATIONS, LONGEST_LEAP = 50, 1.0


def factors_for(moves: Floats, nets: Floats, start: Floats | None = None) -> Floats:
    """A factor f for each place, such that M(i, j) f(j) / f(i) gives each its net migration.

    `moves` is [origin, destination]. A place whose `nets` is NaN keeps a factor of 1. The logs of the factors minimise
    the sum of the new moves less that of nets x ln f, which is convex, so Newton's method finds them.

    >>> factors_for(np.array([[0, 800.0], [1000, 0]]), np.array([500, np.nan])).round(6)
    array([1.178709, 1.      ])
    """
    free, limit = ~np.isnan(nets), np.log(MOST_FACTOR)
    logs = np.zeros(len(nets)) if start is None else np.where(free, np.log(start), 0)
    for _ in range(MOST_ITERATIONS):
        scaled = moves * np.exp(logs) * np.exp(-logs)[:, None]
        gaps = np.where(free, nets - scaled.sum(axis=0) + scaled.sum(axis=1), 0)
        can_move = free & ~((np.abs(logs) >= limit) & (gaps * logs > 0))
        turnover = scaled + scaled.T
        slopes = (np.diag(turnover.sum(axis=0) * (1 + 1e-9) + 1e-9) - turnover)[np.ix_(can_move, can_move)]
        leap = np.linalg.solve(slopes, gaps[can_move])
        longest = np.abs(leap).max(initial=0)
        logs[can_move] = (logs[can_move] + leap * min(1.0, float(ratio(LONGEST_LEAP, longest)))).clip(-limit, limit)
        if longest < 1e-9:
            break
    return np.exp(logs)
