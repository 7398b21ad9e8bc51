"""Hold a projection to a national total."""

from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Floats, ratio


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
