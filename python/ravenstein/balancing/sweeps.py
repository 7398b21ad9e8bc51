"""The iteration itself: proportional sweeps over the margins, and extrapolation when they crawl."""

from collections.abc import Sequence
from operator import itemgetter

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.balancing.result import MarginCell
from ravenstein.balancing.space import Space
from ravenstein.balancing.table import Table

# Scalings stay within exp(+-LOG_LIMIT), so that no product of them overflows.
LOG_LIMIT = 80.0


class Sweeps:
    """One scaling per margin, improved a sweep at a time."""

    def __init__(
        self, space: Space, seeds: Sequence[Table], margins: Sequence[Table], relative: float, absolute: float
    ) -> None:
        self.space = space
        self.seeds = list(seeds)
        self.margins = list(margins)
        self.free = [np.isnan(margin.values) for margin in margins]
        self.targets = [np.nan_to_num(margin.values) for margin in margins]
        self.scalings = [Table(margin.dims, margin.values != 0, name=margin.name) for margin in margins]
        self.per_tolerance = []
        for target, free in zip(self.targets, self.free, strict=True):
            typical = target.sum() / max(1, np.count_nonzero(target)) or 1.0
            tolerances = absolute + relative * np.maximum(target, typical)
            self.per_tolerance.append(np.where(free, 0.0, 1 / tolerances))

    def sweep(self) -> float:
        """Meet each margin in turn. Returns the largest error met on the way, in tolerances."""
        worst = 0.0
        for position, target in enumerate(self.targets):
            unscaled = self._unscaled(position)
            worst = max(worst, float(self._errors(position, unscaled).max(initial=0)))
            scaling = np.where(self.free[position], 1.0, ratio(target, unscaled))
            self.scalings[position] = self.scalings[position].with_values(scaling)
        return worst

    def worst_cell(self) -> tuple[float, MarginCell]:
        """The largest error of the table as it stands, in tolerances, and where it is."""
        cells = []
        for position, margin in enumerate(self.margins):
            unscaled = self._unscaled(position)
            errors = self._errors(position, unscaled)
            at = int(errors.argmax())
            fitted = float(unscaled.flat[at] * self.scalings[position].values.flat[at])
            target = fitted if self.free[position].flat[at] else float(margin.values.flat[at])
            cells.append(
                (float(errors.flat[at]), MarginCell(margin.name, self.space.cell(margin.dims, at), target, fitted))
            )
        return max(cells, key=itemgetter(0))

    def logs(self) -> list[Floats]:
        return [np.log(np.where(scaling.values > 0, scaling.values, 1)) for scaling in self.scalings]

    def leap(self, start: list[Floats], middle: list[Floats]) -> None:
        """Extrapolate from three successive sweeps (SQUAREM; Varadhan and Roland 2008).

        The leap is kept only if it raises the likelihood, so it cannot undo convergence.
        """
        steps = _differences(middle, start)
        bends = _differences(_differences(self.logs(), middle), steps)
        speed = self._weighted_squares(steps)
        curvature = self._weighted_squares(bends)
        length = min(1e6, (speed / curvature) ** 0.5) if curvature > 0 else 0.0
        before = self.scalings
        likelihood_before = self._likelihood()
        for _ in range(4):
            if length <= 1:
                break
            logs = [
                log + 2 * length * step + length**2 * bend for log, step, bend in zip(start, steps, bends, strict=True)
            ]
            if max(float(np.abs(log).max()) for log in logs) < LOG_LIMIT:
                self.scalings = _from_logs(logs, before)
                self.sweep()
                if self._likelihood() >= likelihood_before:
                    return
            length /= 4
        self.scalings = before

    def _weighted_squares(self, changes: list[Floats]) -> float:
        return sum(float((target * change**2).sum()) for target, change in zip(self.targets, changes, strict=True))

    def _likelihood(self) -> float:
        gain = sum(float((target * log).sum()) for target, log in zip(self.targets, self.logs(), strict=True))
        return gain - float(self.space.margin(self.seeds + self.scalings, ()))

    def _unscaled(self, position: int) -> Floats:
        others = self.scalings[:position] + self.scalings[position + 1 :]
        return self.space.margin(self.seeds + others, self.margins[position].dims)

    def _errors(self, position: int, unscaled: Floats) -> Floats:
        errors = np.abs(unscaled * self.scalings[position].values - self.targets[position])
        return np.asarray(errors * self.per_tolerance[position])


def _differences(later: list[Floats], earlier: list[Floats]) -> list[Floats]:
    return [after - before for after, before in zip(later, earlier, strict=True)]


def _from_logs(logs: list[Floats], scalings: list[Table]) -> list[Table]:
    """The scalings with these logs. A zero has no log, and stays zero."""
    return [
        scaling.with_values(np.where(scaling.values > 0, np.exp(log), 0.0))
        for scaling, log in zip(scalings, logs, strict=True)
    ]
