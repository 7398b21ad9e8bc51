"""Round a table to whole numbers without losing its margins."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import scipy

from ravenstein.arrays import Floats, Ints
from ravenstein.balancing.result import BalancingError
from ravenstein.balancing.table import Table

NEARLY_WHOLE = 1e-6


def round_to_margins(table: Table, margins: Sequence[str | Sequence[str]], time_limit: float = 120) -> Table:
    """Controlled rounding (Cox and Ernst 1982): whole numbers, near the table, with its margins.

    A margin cell that is whole is kept exactly, and any other goes to a neighbouring whole number.
    Zeros stay zero. For two margins every cell is rounded up or down; for more that may be
    impossible, and cells may then move one further. If even that fails, `BalancingError` is raised.

    >>> round_to_margins(Table(("o", "d"), [[0.6, 0.4], [0.4, 0.6]]), ["o", "d"]).values
    array([[1., 0.],
           [0., 1.]])
    """
    if not (table.values >= 0).all() or np.isinf(table.values).any():
        raise ValueError("Only a table of finite values of zero or more can be rounded.")
    cells = np.flatnonzero(table.values)
    values = table.values.ravel()[cells]
    floor = np.floor(values + NEARLY_WHOLE)
    grand_total = ()
    constraints = []
    for margin in [grand_total, *margins]:
        sums = _summing_matrix(table, cells, margin)
        remainder = sums @ (values - floor)
        slack = NEARLY_WHOLE + 1e-9 * (sums @ values)
        constraints.append(
            scipy.optimize.LinearConstraint(sums, np.floor(remainder + slack), np.ceil(remainder - slack))
        )
    rounded = np.zeros(table.values.size)
    if len(cells):
        rounded[cells] = floor + _steps_from_floor(values, floor, constraints, time_limit)
    return table.with_values(rounded.reshape(table.values.shape))


def _summing_matrix(table: Table, cells: Ints, margin: str | Sequence[str]) -> Any:
    """A sparse matrix [margin cell, cell] that adds `cells` up to the margin."""
    dims = (margin,) if isinstance(margin, str) else tuple(margin)
    if unknown := set(dims) - set(table.dims):
        raise ValueError(f"The table has no dimension {min(unknown)!r}.")
    positions = dict(zip(table.dims, np.unravel_index(cells, table.values.shape), strict=True))
    keys = [positions[dim] for dim in dims] if dims else [np.zeros_like(cells)]
    _, rows = np.unique(keys, axis=1, return_inverse=True)
    shape = (rows.max(initial=0) + 1, len(cells))
    return scipy.sparse.csr_array((np.ones(len(cells)), (rows, np.arange(len(cells)))), shape=shape)


def _steps_from_floor(values: Floats, floor: Floats, constraints: list[Any], time_limit: float) -> Floats:
    """The whole number to add to each cell's floor: 0 or 1 if that can meet the margins, or else one further."""
    fractions = values - floor
    up_to_ceiling = np.where(fractions > NEARLY_WHOLE, 1, 0)
    for further in (0, 1):
        bounds = scipy.optimize.Bounds(-np.minimum(further, floor), up_to_ceiling + further)
        options = {"time_limit": time_limit, "mip_rel_gap": 0.05}
        found = scipy.optimize.milp(
            1 - 2 * fractions, constraints=constraints, integrality=1, bounds=bounds, options=options
        )
        if found.x is not None:
            return np.asarray(found.x.round())
    raise BalancingError(f"No table of whole numbers with these margins was found: {found.message}")
