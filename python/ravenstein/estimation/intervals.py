"""80% intervals for estimated flows.

The true flow is taken to lie within `half_width` of the estimate m on the scale sqrt(m + 3/8), where
half_width^2 = noise + misfit x m. The first term is chance in the counts; the second is structure
that the model lacks, which grows in proportion to the flow.
"""

from dataclasses import dataclass

import numpy as np
from scipy import optimize

from ravenstein.arrays import Bools, Floats

COVERAGE = 0.8
OFFSET = 3 / 8
_NORMAL_VARIANCE = (1.2816 / 2) ** 2


@dataclass(frozen=True)
class IntervalModel:
    noise: float
    misfit: float

    def half_width(self, estimate: Floats) -> Floats:
        return np.asarray(np.sqrt(self.noise + self.misfit * estimate))

    def bounds(self, estimate: Floats) -> tuple[Floats, Floats]:
        root, half = np.sqrt(estimate + OFFSET), self.half_width(estimate)
        return np.maximum(np.maximum(root - half, 0) ** 2 - OFFSET, 0), (root + half) ** 2 - OFFSET

    def covers(self, estimate: Floats, truth: Floats) -> Bools:
        return np.asarray(_distance(estimate, truth) <= self.half_width(estimate))


# Poisson noise, and a relative error of a quarter: about that of giving every corridor the national age profile.
ASSUMED = IntervalModel(_NORMAL_VARIANCE, _NORMAL_VARIANCE * 0.25**2)


def _distance(estimate: Floats, truth: Floats) -> Floats:
    return np.asarray(np.abs(np.sqrt(truth + OFFSET) - np.sqrt(estimate + OFFSET)))


def calibrate(estimate: Floats, truth: Floats) -> IntervalModel:
    """The shape by quantile regression, then the scale that covers 80% of these cells."""
    distance = _distance(estimate, truth)

    def loss(logs: Floats) -> float:
        miss = distance - IntervalModel(*np.exp(logs)).half_width(estimate)
        return float(np.maximum(COVERAGE * miss, (COVERAGE - 1) * miss).mean())

    start = np.log([ASSUMED.noise, ASSUMED.misfit / 10])
    logs = optimize.minimize(loss, start, method="Nelder-Mead", bounds=[(-8, 12), (-20, 4)], options={"xatol": 0.02}).x
    shape = IntervalModel(*np.exp(logs))
    needed = distance / shape.half_width(estimate)
    scale = float(np.quantile(needed, COVERAGE))
    # Where nearly every cell is empty they alone would reach 80%, and leave real flows uncovered.
    if (estimate >= 1).any():
        scale = max(scale, 0.85 * float(np.quantile(needed[estimate >= 1], COVERAGE)))
    return IntervalModel(shape.noise * scale**2, shape.misfit * scale**2)
