"""How far a sum of rounded counts may stray from the truth."""

import numpy as np
from numpy.typing import ArrayLike

from ravenstein.arrays import Floats

DISAGREEMENT_REMEDY = (
    "Correct one, make one `use: pattern` so that it is scaled to the other, or declare its `rounding`."
)


def rounding_allowance(base: float, cells: ArrayLike, total: ArrayLike) -> Floats:
    """The allowance for a sum of `cells` counts, each rounded to `base`, that comes to `total`."""
    count = np.asarray(cells, dtype=float)
    size = np.asarray(total, dtype=float)
    # Random rounding to 3, as some offices use, moves a count by up to 2.
    worst = count * (2.0 if base == 3 else base / 2)
    if base == 1:
        # Whole numbers are usually exact, so they get only what chance rounding would explain.
        worst = np.minimum(np.minimum(worst, 4 * np.sqrt(count / 12)), 0.0025 * size)
    return np.asarray(worst + 1e-9 * size)
