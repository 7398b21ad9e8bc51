"""Levenberg-Marquardt within bounds, for many schedules at once.

SciPy solves one problem per call, and for problems this small the call is most of the cost.
"""

from dataclasses import dataclass, replace

import numpy as np
import scipy

from ravenstein.arrays import Bools, Floats, Ints
from ravenstein.schedules.ages import AgeDesign
from ravenstein.schedules.curve import LOWER, UPPER, Form, evaluate

MAX_ITERATIONS = 200
# So many schedules' slopes stay in the processor's cache.
CACHED_ROWS = 96
_LONGEST_STEP = (UPPER - LOWER) / 4


@dataclass(frozen=True, eq=False)
class Objective:
    """The Poisson deviance of `observed` counts, or the squared error of `observed` rates, weighted by `exposure`.

    A prior adds sum(prior_precision x (working - prior_mean)^2). A step that gains less than
    `negligible` ends the search.
    """

    design: AgeDesign
    observed: Floats
    exposure: Floats
    is_poisson: bool
    prior_mean: Floats
    prior_precision: Floats
    negligible: float = 0.0

    def rows(self, chosen: Ints | Bools | slice) -> "Objective":
        names = ("observed", "exposure", "prior_mean", "prior_precision")
        return replace(self, **{name: getattr(self, name)[chosen] for name in names})

    def misfit(self, rates: Floats) -> Floats:
        if self.is_poisson:
            return np.asarray(2 * scipy.special.kl_div(self.observed, rates * self.exposure).sum(axis=1))
        return np.asarray((self.exposure * (self.observed - rates) ** 2).sum(axis=1))

    def at(self, working: Floats, form: Form) -> tuple[Floats, Floats, Floats]:
        """The value, half its downhill gradient, and half its expected curvature."""
        if len(working) > CACHED_ROWS:
            parts = [slice(start, start + CACHED_ROWS) for start in range(0, len(working), CACHED_ROWS)]
            found = [self.rows(part).at(working[part], form) for part in parts]
            value, gradient, curvature = map(np.concatenate, zip(*found, strict=True))
            return value, gradient, curvature
        rates, slopes = map(self.design.average, evaluate(working, self.design.nodes, form, with_slopes=True))
        weights = self.exposure / rates if self.is_poisson else self.exposure
        residuals = self.observed / rates - self.exposure if self.is_poisson else weights * (self.observed - rates)
        pull = (self.prior_mean - working)[:, form.free]
        precision = self.prior_precision[:, form.free]
        gradient = (slopes @ residuals[:, :, None])[:, :, 0] + precision * pull
        curvature = (slopes * weights[:, None, :]) @ slopes.transpose(0, 2, 1)
        np.einsum("bii->bi", curvature)[...] += precision
        return self.misfit(rates) + (precision * pull**2).sum(axis=1), gradient, curvature


def minimise(objective: Objective, start: Floats, form: Form, tolerance: float) -> tuple[Floats, Floats, Bools]:
    """The working parameters, the objective there, and whether each search ended by itself."""
    free = form.free
    working = start.copy()
    lower = LOWER[free]
    upper = UPPER[free]
    longest = _LONGEST_STEP[free]
    working[:, free] = working[:, free].clip(lower, upper)
    value, gradient, curvature = objective.at(working, form)
    damping = np.full(len(start), 0.1)
    small_steps = np.zeros(len(start), dtype=int)
    scale = np.zeros_like(gradient)
    active = np.arange(len(start))
    for _ in range(MAX_ITERATIONS):
        point = working[active][:, free]
        downhill = gradient[active]
        is_held_at_bound = ((point <= lower) & (downhill < 0)) | ((point >= upper) & (downhill > 0))
        # Damping by the largest curvature lately seen stops a fading term's shape from running wild.
        scale[active] = np.maximum(0.5 * scale[active], np.einsum("bii->bi", curvature[active]))
        ridge = damping[active, None] * (scale[active] + 1e-9 * scale[active].max(axis=1, keepdims=True)) + 1e-300
        step = _damped_step(curvature[active], downhill, ridge, is_held_at_bound).clip(-longest, longest)
        trial = working[active]
        trial[:, free] = (point + step).clip(lower, upper)
        step = trial[:, free] - point
        new_value, new_gradient, new_curvature = objective.rows(active).at(trial, form)

        gain = value[active] - new_value
        promised = (step * (2 * downhill - (curvature[active] @ step[:, :, None])[:, :, 0])).sum(axis=1)
        enough = tolerance * value[active] + objective.negligible + 1e-20
        is_better = gain > 0
        is_small = np.maximum(np.abs(gain), np.abs(promised) / 4) < enough
        small_steps[active] = np.where(is_small, small_steps[active] + 1, 0)
        damping[active] = _next_damping(damping[active], gain, promised)
        kept = active[is_better]
        working[kept] = trial[is_better]
        value[kept] = new_value[is_better]
        gradient[kept] = new_gradient[is_better]
        curvature[kept] = new_curvature[is_better]
        active = active[small_steps[active] < 2]
        if not len(active):
            break
    return working, value, small_steps >= 2


def _damped_step(curvature: Floats, downhill: Floats, ridge: Floats, is_held: Bools) -> Floats:
    """Solve (curvature + ridge) step = downhill for each schedule. A parameter that is held takes no part."""
    system = np.where(is_held[:, :, None] | is_held[:, None, :], 0.0, curvature)
    np.einsum("bii->bi", system)[...] += ridge
    return np.asarray(np.linalg.solve(system, np.where(is_held, 0.0, downhill)[:, :, None])[:, :, 0])


def _next_damping(damping: Floats, gain: Floats, promised: Floats) -> Floats:
    """Less after a step that gained about what the curvature promised, and more after one that lost."""
    agreement = (gain / np.maximum(promised, 1e-300).clip(min=np.abs(gain))).clip(0, 1)
    change = np.where(gain > 0, np.maximum(0.2, 1 - (2 * agreement - 1) ** 3), 4)
    return np.asarray((damping * change).clip(1e-10, 1e12))
