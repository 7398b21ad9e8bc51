"""Age at the end of a period against age at an event within it."""

from collections.abc import Sequence

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats

# An open group thins with age, so it loses members across its lower bound as a group this wide would.
OPEN_WIDTH = 10


def age_shift_matrix(groups: Sequence[AgeGroup], interval: float, to_event: bool = True) -> Floats:
    """Shares [from, to] that turn counts by age at the end into counts by age at the event, or back.

    Ages are even within a group and events even within the period, so the age at the event is the
    age at the end less a uniform draw from 0 to `interval`. The first and last groups keep what
    would leave the table.

    >>> age_shift_matrix([AgeGroup(0, 5), AgeGroup(5, 10)], 1).round(2)
    array([[1. , 0. ],
           [0.1, 0.9]])
    """
    start = np.array([[group.start] for group in groups], dtype=float)
    stop = np.array([[group.start + OPEN_WIDTH if group.is_open else group.stop] for group in groups], dtype=float)
    bounds = start[1:].T - (0 if to_event else interval)

    def triangle(side: Floats) -> Floats:
        return np.maximum(side, 0) ** 2 / 2

    area = (
        triangle(bounds + interval - start)
        - triangle(bounds - start)
        - triangle(bounds + interval - stop)
        + triangle(bounds - stop)
    )
    below = np.pad(area / (interval * (stop - start)), ((0, 0), (1, 1)), constant_values=((0, 0), (0, 1)))
    return np.diff(below, axis=1).round(12)
