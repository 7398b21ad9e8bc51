"""How coarsely counts were rounded, and so how far their sums may stray."""

import numpy as np

from ravenstein.arrays import Floats

BASES = (1000, 100, 50, 10, 5, 3)
# A base counts as found only if exact counts would so rarely all be multiples of it.
CHANCE = 1e-6


def rounding_base(counts: Floats) -> float:
    """3, 5, 10... for rounded counts, 1 for whole numbers, 0.01 for two decimal places, and so on."""
    values = np.unique(counts[counts > 0][:200_000])
    for base in BASES:
        if len(values) * np.log(base) > -np.log(CHANCE) and not (values % base).any():
            return float(base)
    for places in range(7):
        if np.allclose(values, values.round(places), rtol=1e-13, atol=0):
            return float(10.0**-places)
    return 0.0
