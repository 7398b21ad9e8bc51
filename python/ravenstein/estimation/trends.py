"""How the cells of a pattern move between its years and beyond them."""

from collections.abc import Sequence

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.balancing import Space, Table
from ravenstein.estimation.scaling import independence

# No cell is taken to grow or shrink more than fourfold past the last table, however long the wait.
LOG_DAMPED_LIMIT = float(np.log(4))


def interpolate(earlier: Floats, later: Floats, fraction: float) -> Floats:
    """Geometric, m0 (m1/m0)^fraction; but linear for a cell that is zero at either end."""
    start, end = earlier / earlier.sum(), later / later.sum()
    geometric = start ** (1 - fraction) * end**fraction
    return np.asarray(np.where(geometric > 0, geometric, start + (end - start) * fraction) * earlier.sum())


def damped_growth(space: Space, tables: Sequence[Table], years: Sequence[int], year: int) -> Floats:
    """Log growth of each cell from years[0], the nearest table, to `year`.

    The last change is continued only as far as it is more than noise, and it fades with a time
    constant of the gap over which it was seen. A third table shows how far changes persist at all.
    """
    span = abs(years[0] - years[1])
    change, weight = _reliable_change(space, tables[0], tables[1])
    steps = 1 - np.exp(-abs(year - years[0]) / span)
    if len(tables) > 2:
        earlier = _reliable_change(space, tables[1], tables[2])[0] * span / abs(years[1] - years[2])
        steps *= float(ratio((weight * change * earlier).sum(), (weight * earlier**2).sum()).clip(0, 1))
    return np.asarray((change * steps).clip(-LOG_DAMPED_LIMIT, LOG_DAMPED_LIMIT))


def _reliable_change(space: Space, near: Table, far: Table) -> tuple[Floats, Floats]:
    """The log change in shares, its departure from the main effects shrunk by its Poisson noise."""
    level = near.values.sum() / far.values.sum()
    main = np.log(independence(space, near) / independence(space, far) / level)
    is_seen = (near.values > 0) & (far.values > 0)
    departure = np.log(np.where(is_seen, ratio(near.values, far.values * level), 1)) - np.where(is_seen, main, 0.0)
    precision = ratio(near.values * far.values, near.values + far.values)
    spread = max(0.0, float(ratio((precision * departure**2).sum() - is_seen.sum(), precision.sum())))
    return main + departure * spread * precision / (spread * precision + 1), precision


def persistence(near: Floats, far: Floats, weights: Floats) -> float:
    """How much of one table's higher-order terms was still there in the next: from their logs' correlation."""
    now, then = np.log(near), np.log(far)
    spread_now, spread_then = (float((weights * logs**2).sum()) for logs in (now, then))
    # The root allows for the noise in both tables, which shrinking has already paid for once.
    correlation = ratio((weights * now * then).sum(), (spread_now * spread_then) ** 0.5)
    return float(np.sqrt(correlation.clip(0, 1)))
