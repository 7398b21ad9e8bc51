"""The iteration itself: proportional sweeps over the margins, and extrapolation when they crawl."""

from collections.abc import Sequence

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
        self.space, self.seeds, self.margins = space, list(seeds), list(margins)
        self.free = [np.isnan(margin.values) for margin in margins]
        self.targets = [np.nan_to_num(margin.values) for margin in margins]
        self.scalings = [Table(margin.dims, margin.values != 0, name=margin.name) for margin in margins]
        self.per_tolerance = []
        for target, free in zip(self.targets, self.free, strict=True):
            typical = target.sum() / max(1, np.count_nonzero(target)) or 1.0
            self.per_tolerance.append(~free / (absolute + relative * np.maximum(target, typical)))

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
        return max(cells, key=lambda each: each[0])

    def logs(self) -> list[Floats]:
        return [np.log(np.where(each.values > 0, each.values, 1)) for each in self.scalings]

    def leap(self, start: list[Floats], middle: list[Floats]) -> None:
        """Extrapolate from three successive sweeps (SQUAREM; Varadhan and Roland 2008).

        The leap is kept only if it raises the likelihood, so it cannot undo convergence.
        """
        first = [b - a for a, b in zip(start, middle, strict=True)]
        bend = [c - b - step for c, b, step in zip(self.logs(), middle, first, strict=True)]
        speed, curvature = (
            sum(float((target * each**2).sum()) for target, each in zip(self.targets, steps, strict=True))
            for steps in (first, bend)
        )
        length = min(1e6, (speed / curvature) ** 0.5) if curvature > 0 else 0.0
        kept, best = self.scalings, self._likelihood()
        for _ in range(4):
            if length <= 1:
                break
            logs = [a + 2 * length * r + length**2 * v for a, r, v in zip(start, first, bend, strict=True)]
            if max(float(np.abs(each).max()) for each in logs) < LOG_LIMIT:
                self.scalings = [
                    old.with_values(np.exp(log) * (old.values > 0)) for old, log in zip(kept, logs, strict=True)
                ]
                self.sweep()
                if self._likelihood() >= best:
                    return
            length /= 4
        self.scalings = kept

    def _likelihood(self) -> float:
        gain = sum(float((target * log).sum()) for target, log in zip(self.targets, self.logs(), strict=True))
        return gain - float(self.space.margin(self.seeds + self.scalings, ()))

    def _unscaled(self, position: int) -> Floats:
        others = self.scalings[:position] + self.scalings[position + 1 :]
        return self.space.margin(self.seeds + others, self.margins[position].dims)

    def _errors(self, position: int, unscaled: Floats) -> Floats:
        errors = np.abs(unscaled * self.scalings[position].values - self.targets[position])
        return np.asarray(errors * self.per_tolerance[position])
