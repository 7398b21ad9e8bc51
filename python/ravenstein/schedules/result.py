"""Fitted schedules: their parameters, uncertainty and quality."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from enum import StrEnum

import numpy as np
import scipy
from numpy.typing import ArrayLike, NDArray

from ravenstein.arrays import Bools, Floats, Ints, ratio
from ravenstein.schedules.ages import AgeDesign
from ravenstein.schedules.curve import HEIGHTS, NAMES, Form, conventional, evaluate

# Small enough to stay in the processor's cache.
BATCH = 200


class FitStatus(StrEnum):
    CONVERGED = "converged"
    # The search was still improving at its limit. The curve is the best found.
    NOT_CONVERGED = "not_converged"
    # Drawn toward a parent's curve.
    BORROWED = "borrowed"
    # Too few migrants or age groups to fix seven parameters, so drawn toward a standard curve.
    SPARSE = "sparse"
    NO_MIGRANTS = "no_migrants"


@dataclass(frozen=True, eq=False)
class ScheduleFits:
    """One row per schedule. `working` (see `curve`) and its covariance describe rates divided by `scale`."""

    design: AgeDesign
    observed: Floats
    form: NDArray[np.str_]
    status: NDArray[np.str_]
    scale: Floats
    working: Floats
    working_covariance: Floats
    misfit: Floats
    dispersion: Floats

    @classmethod
    def joined(cls, parts: Sequence["ScheduleFits"]) -> "ScheduleFits":
        return cls(
            parts[0].design,
            *(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls)[1:]),
        )

    def __len__(self) -> int:
        return len(self.scale)

    def __getitem__(self, rows: Ints | Bools | slice) -> "ScheduleFits":
        return ScheduleFits(self.design, *(getattr(self, field.name)[rows] for field in fields(self)[1:]))

    def batches(self) -> Iterator["ScheduleFits"]:
        """A few at a time, for work that takes much memory for each."""
        return (self[start : start + BATCH] for start in range(0, max(len(self), 1), BATCH))

    def curve(self, ages: ArrayLike) -> Floats:
        """Rates [schedule, age] at exact ages."""
        return evaluate(self.working, np.asarray(ages, dtype=float))[0] * self.scale[:, None]

    @property
    def fitted(self) -> Floats:
        """Rates for the ages or groups that were fitted."""
        return self.design.average(self.curve(self.design.nodes))

    @property
    def error_pct(self) -> Floats:
        """100 sum|fitted - observed| / sum observed."""
        return 100 * ratio(np.nansum(np.abs(self.fitted - self.observed), axis=1), np.nansum(self.observed, axis=1))

    def band(self, level: float = 0.95) -> tuple[Floats, Floats]:
        """Pointwise confidence limits on `fitted`, by the delta method on the log scale."""
        errors = np.concatenate([batch._relative_errors() for batch in self.batches()])
        fitted = self.fitted
        spread = np.exp(np.minimum(scipy.special.ndtri(0.5 + level / 2) * errors, 5))
        return fitted / spread, fitted * spread

    def _relative_errors(self) -> Floats:
        rates, slopes = map(self.design.average, evaluate(self.working, self.design.nodes, with_slopes=True))
        return np.asarray(np.sqrt(((self.working_covariance @ slopes) * slopes).sum(axis=1).clip(min=0)) / rates)

    @property
    def parameters(self) -> dict[str, Floats]:
        """By their usual names; NaN where a schedule's form lacks one."""
        return self._by_name(self._conventional(self.working))

    @property
    def covariance(self) -> Floats:
        """[schedule, parameter, parameter] in the order of `parameters`, allowing for over-dispersion."""
        steps = np.eye(len(NAMES)) * 1e-6
        changes = [self._conventional(self.working + step) - self._conventional(self.working - step) for step in steps]
        slopes = np.stack(changes, axis=2) / 2e-6
        return np.asarray(slopes @ self.working_covariance @ slopes.transpose(0, 2, 1))

    @property
    def standard_errors(self) -> dict[str, Floats]:
        variances = np.concatenate([np.einsum("bii->bi", batch.covariance).clip(min=0) for batch in self.batches()])
        return self._by_name(np.sqrt(variances))

    def _conventional(self, working: Floats) -> Floats:
        values = conventional(working)
        values[:, HEIGHTS] *= self.scale[:, None]
        return values

    def _by_name(self, values: Floats) -> dict[str, Floats]:
        shown = np.full(values.shape, np.nan)
        for name in np.unique(self.form):
            cells = np.ix_((self.form == name) & (self.status != FitStatus.NO_MIGRANTS), Form.named(name).free)
            shown[cells] = values[cells]
        return dict(zip(NAMES, shown.T, strict=True))
