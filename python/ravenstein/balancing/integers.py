"""Round a table to whole numbers without losing its margins."""

from collections.abc import Sequence

import numpy as np
from scipy import optimize, sparse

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
    index = dict(zip(table.dims, np.unravel_index(cells, table.values.shape), strict=True))
    constraints = []
    for margin in [(), *margins]:
        dims = (margin,) if isinstance(margin, str) else tuple(margin)
        if unknown := set(dims) - set(table.dims):
            raise ValueError(f"The table has no dimension {min(unknown)!r}.")
        rows = np.unique([index[dim] for dim in dims] or [cells * 0], axis=1, return_inverse=True)[1]
        sums = sparse.csr_array(
            (np.ones(len(cells)), (rows, np.arange(len(cells)))), shape=(rows.max(initial=0) + 1, len(cells))
        )
        left, slack = sums @ (values - floor), NEARLY_WHOLE + 1e-9 * (sums @ values)
        constraints.append(optimize.LinearConstraint(sums, np.floor(left + slack), np.ceil(left - slack)))
    rounded = np.zeros(table.values.size)
    for reach in (0, 1) if len(cells) else ():
        bounds = optimize.Bounds(-np.minimum(reach, floor), (values - floor > NEARLY_WHOLE) + reach)
        options = {"time_limit": time_limit, "mip_rel_gap": 0.05}
        found = optimize.milp(
            1 - 2 * (values - floor), constraints=constraints, integrality=1, bounds=bounds, options=options
        )
        if found.x is not None:
            rounded[cells] = floor + found.x.round()
            break
        if reach:
            raise BalancingError(f"No table of whole numbers with these margins was found: {found.message}")
    return table.with_values(rounded.reshape(table.values.shape))
