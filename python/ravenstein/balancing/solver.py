"""Fit a table to its margins."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.balancing.consistency import overlaps, proves_infeasible, require_agreement, unreachable_cell
from ravenstein.balancing.result import BalanceResult, MarginCell, Status, describe
from ravenstein.balancing.space import Space
from ravenstein.balancing.sweeps import LOG_LIMIT, Sweeps
from ravenstein.balancing.table import Table

PLAIN_SWEEPS = 12
STALL_WINDOW = 60
# The sweeps before each look for a stall are left plain, so that their steps settle.
_LEAPING_SWEEPS = STALL_WINDOW * 2 // 3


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
    seeds = [space.conform(table) for table in seeds]
    targets = [space.conform(margin) for margin in margins]
    rescaled: list[MarginCell] = []
    if reconcile:
        targets, rescaled = _reconciled(space, targets)
    require_agreement(space, targets, absolute_tolerance)

    sweeps = Sweeps(space, _summed_where_free(space, seeds, targets), targets, tolerance, absolute_tolerance)
    status, iterations = _iterate(sweeps, max_iterations, absolute_tolerance)
    _, worst = sweeps.worst_cell()
    message = f"Converged in {iterations} iterations."
    if status is not Status.CONVERGED:
        message = f"Not converged after {iterations} iterations: {worst}."
        if blocked := unreachable_cell(space, seeds, targets, absolute_tolerance):
            status = Status.INFEASIBLE
            worst = blocked
            message = _explain(blocked)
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
    agreed = margins[:1]
    changes = []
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
    """Sweep until the margins are met. Most fits need only a few plain sweeps; the rest are watched and hurried."""
    if _meets_margins(sweeps):
        return Status.CONVERGED, 0
    slow_fit = _SlowFit(sweeps)
    for iteration in range(1, limit + 1):
        error = sweeps.sweep()
        is_worth_checking = error <= 1 or iteration in (1, limit)
        if is_worth_checking and _meets_margins(sweeps):
            return Status.CONVERGED, iteration
        if iteration == PLAIN_SWEEPS and unreachable_cell(sweeps.space, sweeps.seeds, sweeps.margins, allowance):
            return Status.INFEASIBLE, iteration
        if iteration >= PLAIN_SWEEPS:
            if (failure := slow_fit.failure(iteration, error)) is not None:
                return failure, iteration
            slow_fit.hurry(iteration)
    return Status.NOT_CONVERGED, limit


def _meets_margins(sweeps: Sweeps) -> bool:
    error_in_tolerances, _ = sweeps.worst_cell()
    return error_in_tolerances <= 1


class _SlowFit:
    """Follows the log scalings from sweep to sweep, to give up on a hopeless fit and to extrapolate any other."""

    def __init__(self, sweeps: Sweeps) -> None:
        self.sweeps = sweeps
        self.recent_logs: list[list[Floats]] = []
        self.error_at_last_look: float | None = None

    def failure(self, iteration: int, error: float) -> Status | None:
        """Record the sweep just made, and say why to stop. None if there is still hope."""
        self.recent_logs.append(self.sweeps.logs())
        if len(self.recent_logs) < 2:
            return None
        has_run_away = max(float(np.abs(log).max()) for log in self.recent_logs[-1]) > 1.5 * LOG_LIMIT
        if has_run_away:
            return Status.INFEASIBLE if self._is_proved_infeasible() else Status.NOT_CONVERGED
        return self._stall(error) if iteration % STALL_WINDOW == 0 else None

    def hurry(self, iteration: int) -> None:
        """Leap ahead, whenever three successive sweeps show the way."""
        if len(self.recent_logs) < 3:
            return
        if iteration % STALL_WINDOW < _LEAPING_SWEEPS:
            start, middle, _ = self.recent_logs
            self.sweeps.leap(start, middle)
        self.recent_logs = [self.sweeps.logs()]

    def _stall(self, error: float) -> Status | None:
        earlier_error = self.error_at_last_look
        self.error_at_last_look = error
        if earlier_error is None:
            return None
        is_crawling = error > 0.9 * earlier_error
        if is_crawling and self._is_proved_infeasible():
            return Status.INFEASIBLE
        has_stopped = is_crawling and abs(error / earlier_error - 1) < 1e-7
        return Status.NOT_CONVERGED if has_stopped else None

    def _is_proved_infeasible(self) -> bool:
        sweeps = self.sweeps
        steps = [after - before for before, after in zip(*self.recent_logs[-2:], strict=True)]
        return proves_infeasible(sweeps.space, sweeps.seeds + sweeps.scalings, sweeps.margins, steps)


def _explain(cell: MarginCell) -> str:
    asked = f"Infeasible: {cell.margin} asks for {cell.target:.10g} at {describe(cell.cell)}"
    if cell.fitted == 0:
        return f"{asked}, but every cell there is zero in the seed or in another margin."
    return f"{asked}, but the other margins leave room for only {cell.fitted:.10g}."
