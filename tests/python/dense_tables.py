"""Random five-way tables, and a fit by the textbook to compare ours with."""

import numpy as np

AXES = "odase"


def dense_fit(seed, truth, margins):
    """Textbook IPF on the whole array, as a reference."""
    fit = seed.astype(float)
    for _ in range(2000):
        for dims in margins:
            axes = tuple(axis for axis, dim in enumerate(AXES) if dim not in dims)
            now = fit.sum(axes, keepdims=True)
            fit = fit * truth.sum(axes, keepdims=True) / np.where(now > 0, now, 1)
    return fit


def random_case(seed, zones=5):
    rng = np.random.default_rng(seed)
    off = (1 - np.eye(zones))[:, :, None]
    truth = rng.gamma(2, 20, (zones, zones, 4, 2, 3)) * off[..., None, None]
    return truth, rng.gamma(2, 5, (zones, zones, 3)) * off
