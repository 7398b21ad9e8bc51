"""Match pandas objects by their labels, wherever the library takes arrays."""

from collections.abc import Hashable, Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ravenstein.arrays import Floats

Labels = Sequence[Hashable] | None


def labels_of(values: object, axis: int = 0) -> Labels:
    """None for an array, and for the positions that pandas gives an axis with no labels."""
    if not isinstance(values, pd.Series | pd.DataFrame):
        return None
    index = values.axes[axis]
    return None if isinstance(index, pd.RangeIndex) and index.equals(pd.RangeIndex(len(index))) else list(index)


def first_labels(*candidates: object, axis: int = 0) -> Labels:
    return next((labels for values in candidates if (labels := labels_of(values, axis)) is not None), None)


def in_order(values: ArrayLike, name: str, *wanted: Labels) -> Floats:
    """`values` as an array, with its last axes in the order of the `wanted` labels wherever both have any.

    >>> in_order(pd.Series({"S": 30, "N": 10}), "totals", ["N", "S"])
    array([10., 30.])
    """
    array = np.asarray(values, dtype=float)
    for axis, labels in zip(reversed(range(array.ndim)), reversed(wanted), strict=False):
        own = labels_of(values, axis)
        if own is None or labels is None or own == list(labels):
            continue
        if len(set(own)) < len(own):
            raise ValueError(f"A label is repeated in the {name}.")
        if unmatched := [label for label in (*labels, *own) if label not in own or label not in labels]:
            raise ValueError(f"The label {unmatched[0]!r} is in only one of the {name} and the other inputs.")
        array = array.take([own.index(label) for label in labels], axis=axis)
    return array
