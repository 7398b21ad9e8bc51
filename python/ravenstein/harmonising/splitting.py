"""Split broad age groups by a finer standard (Rees 1979, section 3.2)."""

from collections.abc import Sequence

import numpy as np
import scipy

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, ratio
from ravenstein.harmonising.standards import YEARS, survivors
from ravenstein.labelling import in_order, labels_of

SINGLE_YEARS = [AgeGroup(age, age + 1) for age in range(YEARS)]


def membership(groups: Sequence[AgeGroup]) -> Floats:
    """[group, single year]: 1 where the year of age is in the group."""
    ages = np.arange(YEARS)
    return np.array([(group.start <= ages) & (ages < group.stop) for group in groups], dtype=float)


def split_shares(groups: Sequence[AgeGroup], targets: Sequence[AgeGroup], weights: Floats) -> Floats:
    """[..., group, target]: the share of each group that falls in each target.

    `weights` [..., single year] is the expected count r x P. A group with no weight splits evenly.
    """
    inside = membership(groups)
    into = membership(targets)
    weighted = (weights[..., None, :] * inside) @ into.T
    even = (survivors() * inside) @ into.T
    totals = weighted.sum(axis=-1, keepdims=True)
    return np.where(totals > 0, ratio(weighted, totals), ratio(even, even.sum(axis=-1, keepdims=True)))


def regroup(counts: Floats, groups: Sequence[AgeGroup], targets: Sequence[AgeGroup], weights: Floats) -> Floats:
    """Counts [..., group] as counts [..., target]. Totals hold, and nothing goes negative.

    >>> regroup(np.array([30.0]), [AgeGroup(0, 2)], [AgeGroup(0, 1), AgeGroup(1, 2)], np.arange(131.0) + 1)
    array([10., 20.])
    """
    counts = _in_order_of(groups, counts)
    inside = membership(groups)
    weights = np.where((weights @ inside.T > 0) @ inside > 0, weights, survivors())
    return np.asarray(((ratio(counts, weights @ inside.T) @ inside) * weights) @ membership(targets).T)


def single_years(counts: Floats, groups: Sequence[AgeGroup]) -> Floats:
    """People [..., group] spread smoothly over single years [..., year], with no standard to go by.

    The cumulative count is interpolated by a monotone cubic, so steep falls give no negative ages.
    The open group thins as a standard life table does.
    """
    counts = _in_order_of(groups, counts)
    closed = [group for group in groups if not group.is_open]
    weights = np.broadcast_to(survivors(), (*counts.shape[:-1], YEARS)).copy()
    if len(closed) > 1:
        bounds = [closed[0].start, *(group.stop for group in closed)]
        running = np.concatenate([np.zeros_like(counts[..., :1]), counts[..., : len(closed)].cumsum(axis=-1)], axis=-1)
        curve = scipy.interpolate.PchipInterpolator(bounds, running, axis=-1)(np.arange(bounds[0], bounds[-1] + 1))
        weights[..., bounds[0] : bounds[-1]] = np.diff(curve, axis=-1).clip(min=0)
    return regroup(counts, groups, SINGLE_YEARS, weights)


def _in_order_of(groups: Sequence[AgeGroup], counts: Floats) -> Floats:
    """A pandas object whose labels name the groups may have them in any order."""
    names = [group.label for group in groups]
    return in_order(counts, "counts", names if set(labels_of(counts, axis=-1) or ()) == set(names) else None)
