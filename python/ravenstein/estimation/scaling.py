"""Fill a table's holes, and scale it to agree with tables that outrank it."""

from collections.abc import Sequence

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.balancing import BalanceResult, Space, Table, balance
from ravenstein.balancing.consistency import overlaps
from ravenstein.balancing.table import Dims

# A filled cell is this small beside a typical one, so it counts only where nothing else can.
TRACE = 1e-6
# Margins that force some cell to zero are met only in the limit. A thousandth of a move will do.
LOOSE_MOVES = 1e-3


def fit(space: Space, targets: Sequence[Table], seeds: Sequence[Table], tolerance: float = 1e-10) -> BalanceResult:
    total = max(float(np.nansum(target.values)) for target in targets)
    is_loose = _disagree(space, targets, total)
    allowance = min(LOOSE_MOVES, total * 1e-8) if is_loose else total * tolerance * 1e-2
    result = balance(targets, seeds, space=space, tolerance=tolerance, absolute_tolerance=allowance, max_iterations=400)
    if result.converged:
        return result
    return balance(targets, seeds, space=space, absolute_tolerance=min(LOOSE_MOVES, total * 1e-6))


def _disagree(space: Space, targets: Sequence[Table], total: float) -> bool:
    """Whether an earlier loose fit has left the targets slightly apart."""
    return any(
        (np.abs(space.total(target, other.dims).values - other.values) > 1e-9 * other.values + 1e-14 * total).any()
        for position, target in enumerate(targets)
        for other in overlaps(space, target, targets[:position])
    )


def independence(space: Space, table: Table) -> Floats:
    """A table of the same total in which no dimension tells anything of another. No cell is zero."""
    known = table.with_values(np.nan_to_num(table.values))
    total = float(known.values.sum()) or 1.0
    effects = [space.total(known, (dim,)) for dim in space.labels if dim in space.plain(table.dims)]
    product = space.product([effect.with_values(effect.values / total + TRACE) for effect in effects], table.dims)
    return np.asarray(product * (total / product.sum()))


def pooled(space: Space, table: Table, given: Dims) -> Floats:
    """The table's shares over the dimensions that are not `given`, pooled over those that are."""
    rest = space.ordered(space.plain(table.dims) - space.plain(given))
    totals = space.total(table.with_values(np.nan_to_num(table.values)), rest)
    shares = ratio(totals.values, totals.values.sum(), otherwise=1.0)
    return space.spread(totals.with_values(shares), table.dims)


def empty_slices(space: Space, table: Table, others: Sequence[Table]) -> list[Table]:
    """For each of `others`, its positive totals over slices in which `table` has only zeros."""
    found = []
    for other in overlaps(space, table, others):
        unmet = np.where((space.total(table, other.dims).values == 0) & (other.values > 0), other.values, 0)
        if unmet.any():
            found.append(other.with_values(unmet))
    return found


def fill_slices(space: Space, table: Table, slices: Sequence[Table]) -> Table:
    values = table.values
    scale = TRACE * (float(np.nanmean(values)) or 1.0)
    for unmet in slices:
        filling = pooled(space, table, unmet.dims) * scale
        values = values + np.where(space.spread(unmet, table.dims) > 0, filling, 0.0)
    return table.with_values(values)


def scale_to(space: Space, table: Table, others: Sequence[Table]) -> BalanceResult:
    """Fit `table` to what `others` say of its dimensions. Its free (NaN) cells take no part."""
    targets = [
        other.with_values(np.where(np.isnan(space.total(table, other.dims).values), np.nan, other.values))
        for other in overlaps(space, table, others)
    ]
    return fit(space.within(table.dims), targets, [table.with_values(np.nan_to_num(table.values))], tolerance=1e-12)
