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
NORMAL_VARIANCE = (1.2816 / 2) ** 2


@dataclass(frozen=True)
class IntervalModel:
    noise: float
    misfit: float

    def half_width(self, estimate: Floats) -> Floats:
        return np.asarray(np.sqrt(self.noise + self.misfit * estimate))

    def bounds(self, estimate: Floats) -> tuple[Floats, Floats]:
        root = np.sqrt(estimate + OFFSET)
        half = self.half_width(estimate)
        return np.maximum(np.maximum(root - half, 0) ** 2 - OFFSET, 0), (root + half) ** 2 - OFFSET

    def covers(self, estimate: Floats, truth: Floats, besides: Floats | float = 0.0) -> Bools:
        """`besides` is added to the square of the half-width."""
        return np.asarray(distance(estimate, truth) <= np.sqrt(self.half_width(estimate) ** 2 + besides))


def assumed(relative_error: float) -> IntervalModel:
    """Poisson noise, and an error in proportion to the flow."""
    return IntervalModel(NORMAL_VARIANCE, NORMAL_VARIANCE * relative_error**2)


# A little more than the error of giving every corridor of Australia or Italy the national age profile.
ASSUMED = assumed(0.25)
# Where ages and sexes are known at both ends, those countries' error is under 4%, and smaller zones differ more.
ASSUMED_WITH_BOTH_ENDS = assumed(0.1)


def distance(estimate: Floats, truth: Floats) -> Floats:
    return np.asarray(np.abs(np.sqrt(truth + OFFSET) - np.sqrt(estimate + OFFSET)))


def calibrate(estimate: Floats, truth: Floats, besides: Floats | float = 0.0) -> IntervalModel:
    """The model that covers 80% of these cells, with `besides` added to the square of each half-width."""
    return covering(estimate, distance(estimate, truth), besides)


def covering(size: Floats, distances: Floats, besides: Floats | float = 0.0) -> IntervalModel:
    """The shape by quantile regression, then the scale."""

    def loss(logs: Floats) -> float:
        miss = distances - np.sqrt(IntervalModel(*np.exp(logs)).half_width(size) ** 2 + besides)
        return float(np.maximum(COVERAGE * miss, (COVERAGE - 1) * miss).mean())

    start = np.log([ASSUMED.noise, ASSUMED.misfit / 10])
    logs = optimize.minimize(loss, start, method="Nelder-Mead", bounds=[(-8, 12), (-20, 4)], options={"xatol": 0.02}).x
    shape = IntervalModel(*np.exp(logs))
    needed = np.sqrt(np.maximum(distances**2 - besides, 0)) / shape.half_width(size)
    scale = float(np.quantile(needed, COVERAGE))
    # Where nearly every cell is empty they alone would reach 80%, and leave real flows uncovered.
    if (size >= 1).any():
        scale = max(scale, 0.85 * float(np.quantile(needed[size >= 1], COVERAGE)))
    return IntervalModel(shape.noise * scale**2, shape.misfit * scale**2)
