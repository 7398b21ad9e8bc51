"""A doubly constrained model with power decay, on simulated flows between 331 zones."""

import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.measure import Result, timed
from ravenstein.interaction import calibrate

TITLE = "Spatial interaction"


def measure(scratch: Path) -> Iterator[Result]:
    rng = np.random.default_rng(0)
    points, sizes = rng.uniform(0, 500, (331, 2)), rng.lognormal(0, 0.5, 331)
    km = np.hypot(*(points[:, None] - points).T) + 1
    flows = rng.poisson(np.outer(sizes, sizes) * 3e4 * km**-1.5)
    pairs, betas = np.nonzero(~np.eye(331, dtype=bool)), {}
    ours = timed(lambda: betas.update(ours=calibrate(flows, km).beta[0]))
    with warnings.catch_warnings(action="ignore"):
        from spint import Doubly

        theirs = timed(
            lambda: betas.update(theirs=-Doubly(flows[pairs], *pairs, km[pairs], "pow").params[-1]), repeats=1
        )
    yield Result("331 zones", ours, "spint", theirs, f"betas agree to {abs(betas['ours'] - betas['theirs']):.0e}")
