"""Fit many schedules, of which the small ones borrow from their family's."""

import numpy as np

from ravenstein.arrays import Floats, Ints
from ravenstein.parallel import Executor
from ravenstein.schedules.ages import AgeDesign
from ravenstein.schedules.fitting import fit_schedules
from ravenstein.schedules.result import ScheduleFits

BORROW_BELOW = 500


def fit_with_borrowing(
    migrants: Floats, exposure: Floats, design: AgeDesign, families: Ints, executor: Executor
) -> ScheduleFits:
    """Each row alone, but for those of under 500 migrants, which lean on the pooled schedule of their family."""
    is_small = migrants.sum(axis=1) < BORROW_BELOW
    large = np.flatnonzero(~is_small)
    small = np.flatnonzero(is_small)
    fits = []
    if len(large):
        fits.append(fit_schedules(migrants[large], exposure[large], design, executor=executor))
    if len(small):
        needed, parent_of = np.unique(families[small], return_inverse=True)
        members = (families == needed[:, None]).astype(float)
        parents = fit_schedules(members @ migrants, members @ exposure, design)
        fits.append(
            fit_schedules(migrants[small], exposure[small], design, parent=parents[parent_of], executor=executor)
        )
    return ScheduleFits.joined(fits)[np.argsort(np.concatenate([large, small]))]
