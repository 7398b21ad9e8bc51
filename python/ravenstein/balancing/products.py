"""Products of arrays that broadcast against each other."""

import functools
import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from ravenstein.arrays import Floats

LARGE_CELLS = 200_000


def broadcast_product(arrays: Sequence[Floats], axes: int) -> Floats:
    if not arrays:
        return np.ones((1,) * axes)
    views = sorted(arrays, key=lambda view: view.size)
    if len(views) > 1 and math.prod(view.size for view in views) > LARGE_CELLS:
        shape = np.broadcast_shapes(*(view.shape for view in views))
        if math.prod(shape) > LARGE_CELLS:
            return _large_product(views, shape)
    return functools.reduce(np.multiply, views)


def _large_product(views: list[Floats], shape: tuple[int, ...]) -> Floats:
    """Small factors meet first, so that the full table is written once; and the longest axes run fastest."""
    order = np.argsort(shape, kind="stable")
    views = [view.transpose(order) for view in views]
    while len(views) > 1:
        pairs = combinations(range(len(views)), 2)
        first, second = min(pairs, key=lambda pair: math.prod(map(max, *(views[position].shape for position in pair))))
        both = [views.pop(second), views.pop(first)]
        left, right = (view if view.size > LARGE_CELLS * 10 else np.ascontiguousarray(view) for view in both)
        views.append(np.multiply(left, right, order="C"))
    return views[0].transpose(np.argsort(order))
