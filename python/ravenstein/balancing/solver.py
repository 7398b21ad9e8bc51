"""Fit a table to its margins."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ravenstein.balancing.consistency import overlaps, proves_infeasible, require_agreement, unreachable_cell
from ravenstein.balancing.result import BalanceResult, MarginCell, Status, describe
from ravenstein.balancing.space import Space
from ravenstein.balancing.sweeps import LOG_LIMIT, Sweeps
from ravenstein.balancing.table import Table

PLAIN_SWEEPS = 12
STALL_WINDOW = 60


def balance(
    margins: Sequence[Table],
    seed: Table | Sequence[Table] = (),
    *,
    space: Space | None = None,
    reconcile: bool = False,
    tolerance: float = 1e-10,
    absolute_tolerance: float = 0.0,
    max_iterations: int = 3000,
) -> BalanceResult:
    """Scale a seed until it has the given margins, by iterative proportional fitting.

    The fit is seed x product over k of f_k, where f_k has the dimensions of margin k. It is the
    maximum-likelihood estimate of the log-linear model with those terms and log(seed) as offset
    (Deming and Stephan 1940). Only the factors are computed, never the full table.

    Tables are matched by dimension name and label, whatever their order, and are never changed.
    Several seeds are multiplied, and a zero in any of them is a structural zero. Margins that
    disagree raise `BalancingError`, unless `reconcile` says to scale later ones to earlier ones.
    The fit has converged when no margin cell is out by more than `absolute_tolerance` plus
    `tolerance` times its target, or times its margin's mean cell if that is larger.

    >>> rows, columns = Table("origin", [30, 10]), Table("destination", [20, 20])
    >>> balance([rows, columns]).values
    array([[15., 15.],
           [ 5.,  5.]])
    """
    seeds = [seed] if isinstance(seed, Table) else list(seed)
    _check(margins, seeds, tolerance)
    space = space or Space.spanning([*seeds, *margins])
    seeds, targets = [space.conform(each) for each in seeds], [space.conform(each) for each in margins]
    rescaled: list[MarginCell] = []
    if reconcile:
        targets, rescaled = _reconciled(space, targets)
    require_agreement(space, targets, absolute_tolerance)

    sweeps = Sweeps(space, _summed_where_free(space, seeds, targets), targets, tolerance, absolute_tolerance)
    status, iterations = _iterate(sweeps, max_iterations, absolute_tolerance)
    worst = sweeps.worst_cell()[1]
    message = f"Converged in {iterations} iterations."
    if status is not Status.CONVERGED:
        message = f"Not converged after {iterations} iterations: {worst}."
        if blocked := unreachable_cell(space, seeds, targets, absolute_tolerance):
            status, worst, message = Status.INFEASIBLE, blocked, _explain(blocked)
        elif status is Status.INFEASIBLE:
            message = f"Infeasible: no table can meet all the margins. At best, {worst}."
    result = BalanceResult(status, iterations, worst, message, space, tuple(seeds), tuple(sweeps.scalings))
    return replace(result, rescaled=tuple(rescaled))


def _check(margins: Sequence[Table], seeds: Sequence[Table], tolerance: float) -> None:
    if not margins:
        raise ValueError("Give at least one margin.")
    if not tolerance > 0:
        raise ValueError("The tolerance must be above zero.")
    for table in [*margins, *seeds]:
        if table.values.size == 0:
            raise ValueError(f"'{table.name}' has no cells.")
        if (table.values < 0).any() or np.isinf(table.values).any():
            raise ValueError(f"'{table.name}' has a negative or infinite value.")
    for table in seeds:
        if np.isnan(table.values).any():
            raise ValueError(f"The seed '{table.name}' has a missing value.")


def _reconciled(space: Space, margins: list[Table]) -> tuple[list[Table], list[MarginCell]]:
    """Each margin scaled to those before it, and the largest change made to each."""
    agreed, changes = margins[:1], []
    for margin in margins[1:]:
        if np.isnan(margin.values).any():
            agreed.append(margin)
            continue
        scaled = balance(
            overlaps(space, margin, agreed), margin, space=space.within(margin.dims), tolerance=1e-12
        ).values
        change = np.abs(scaled - margin.values)
        if change.max() > 1e-9 * margin.values.max():
            at = int(change.argmax())
            cell = space.cell(margin.dims, at)
            changes.append(MarginCell(margin.name, cell, float(margin.values.flat[at]), float(scaled.flat[at])))
        agreed.append(margin.with_values(scaled))
    return agreed, changes


def _summed_where_free(space: Space, seeds: list[Table], margins: list[Table]) -> list[Table]:
    """Seeds summed, once, over dimensions that no margin and no other seed has."""
    summed = []
    for seed in seeds:
        used = {dim for table in [*margins, *seeds] if table is not seed for dim in table.dims}
        if space.pairs is not None:
            used |= {space.pairs.name, *space.pairs.ends}
        total = seed.summed_to(tuple(used))
        # A dimension that no factor has counts once per member, so hand on the mean.
        summed.append(seed if total is seed else total.with_values(total.values * total.values.size / seed.values.size))
    return summed


def _iterate(sweeps: Sweeps, limit: int, allowance: float) -> tuple[Status, int]:
    if sweeps.worst_cell()[0] <= 1:
        return Status.CONVERGED, 0
    history = []
    last_window = np.inf
    for iteration in range(1, limit + 1):
        error = sweeps.sweep()
        if (error <= 1 or iteration in (1, limit)) and sweeps.worst_cell()[0] <= 1:
            return Status.CONVERGED, iteration
        if iteration < PLAIN_SWEEPS:
            continue
        if iteration == PLAIN_SWEEPS and unreachable_cell(sweeps.space, sweeps.seeds, sweeps.margins, allowance):
            return Status.INFEASIBLE, iteration
        history.append(sweeps.logs())
        is_extreme = max(float(np.abs(log).max()) for log in history[-1]) > 1.5 * LOG_LIMIT
        if len(history) >= 2 and (is_extreme or iteration % STALL_WINDOW == 0):
            if is_extreme or error > 0.9 * last_window:
                steps = [after - before for before, after in zip(*history[-2:], strict=True)]
                if proves_infeasible(sweeps.space, sweeps.seeds + sweeps.scalings, sweeps.margins, steps):
                    return Status.INFEASIBLE, iteration
                if is_extreme or abs(error / last_window - 1) < 1e-7:
                    return Status.NOT_CONVERGED, iteration
            last_window = error
        if len(history) == 3:
            # The sweeps before each look for a stall are left plain, so that their steps settle.
            if iteration % STALL_WINDOW < STALL_WINDOW * 2 // 3:
                sweeps.leap(history[0], history[1])
            history = [sweeps.logs()]
    return Status.NOT_CONVERGED, limit


def _explain(cell: MarginCell) -> str:
    asked = f"Infeasible: {cell.margin} asks for {cell.target:.10g} at {describe(cell.cell)}"
    if cell.fitted == 0:
        return f"{asked}, but every cell there is zero in the seed or in another margin."
    return f"{asked}, but the other margins leave room for only {cell.fitted:.10g}."
