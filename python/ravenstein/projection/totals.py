"""Hold a projection to national totals."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Floats, ratio

MOST_SWEEPS = 100


@dataclass(frozen=True)
class Total:
    """The nation has this many `people` when `share_left` of the step is still to run."""

    people: float
    share_left: float = 0.0


def scaled_to(total: float | Total | None, start: Floats, end: Floats) -> Floats:
    """A step's `end`, scaled to the total. From a total inside the step, the nation grows at the step's own rate."""
    if total is None or (not isinstance(total, Total) and np.isnan(total)):
        return end
    total = total if isinstance(total, Total) else Total(total)
    growth = ratio(end.sum(), start.sum(), otherwise=1.0) ** total.share_left
    return end * ratio(total.people * growth, end.sum())


@dataclass(frozen=True, eq=False)
class PartTotal:
    """`people` are in the cells that `reach` [zone, age, sex, 1] marks, counting each by its value there."""

    reach: Floats
    people: float


def scaled_to_parts(parts: Sequence[PartTotal], people: Floats) -> Floats:
    """Scale each part in turn, and again if parts overlap, until all are met."""
    for _ in range(MOST_SWEEPS):
        factors = []
        for part in parts:
            factors.append(float(ratio(part.people, (people * part.reach).sum(), otherwise=1.0)))
            people = people * (1 + (factors[-1] - 1) * part.reach)
        if np.allclose(factors, 1, rtol=0, atol=1e-10):
            break
    return people
