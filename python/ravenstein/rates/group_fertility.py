"""Each ethnic group's fertility, from the children that a census counted."""

import numpy as np

from ravenstein.arrays import Bools, Floats, ratio

MOST_SWEEPS, TOLERANCE = 2000, 1e-10
# A zone's own ratio counts for half where this many children were expected.
PRIOR_CHILDREN = 50.0


def relative_fertility(expected: Floats, counted: Floats, mixing: Floats) -> Floats:
    """r by group, such that the sum over mothers' groups e of r(e) E(e) K(e, c) is the C(c) children counted.

    All are by zone first, and r is for the zones together. E is the children that each group's women would have at
    common rates, and K the share of e's children who are of group c.

    >>> mixing = np.array([[[0.95, 0, 0.05], [0, 0.9, 0.1]]])
    >>> relative_fertility(np.array([[2000.0, 500]]), np.array([[1900.0, 720, 180]]), mixing).round(6)
    array([1. , 1.6])
    """
    relative = np.ones(expected.shape[1])
    for _ in range(MOST_SWEEPS):
        theirs = _by_mothers_group(relative * expected, counted, mixing)
        previous, relative = relative, ratio(theirs.sum(axis=0), expected.sum(axis=0), otherwise=1.0)
        if np.abs(relative - previous).max() < TOLERANCE:
            break
    return relative


def local_fertility(expected: Floats, counted: Floats, mixing: Floats | None, is_mixed: Bools) -> Floats:
    """[zone, group]: each zone's own r, drawn toward the nation's.

    Without `mixing`, the children of a mixed group would all be put down to its own few women, so its r is 1.
    """
    shares = np.eye(counted.shape[1])[None] if mixing is None else mixing
    expected = expected * ratio(counted.sum(axis=1), expected.sum(axis=1))[:, None]
    national = relative_fertility(expected, counted, shares)
    theirs = _by_mothers_group(national * expected, counted, shares)
    local = national * (theirs + PRIOR_CHILDREN) / (national * expected + PRIOR_CHILDREN)
    return np.where(is_mixed & (mixing is None), 1.0, local)


def _by_mothers_group(expected: Floats, counted: Floats, mixing: Floats) -> Floats:
    """Share the children of each group among the groups of mothers that would have had them."""
    by_both = expected[:, :, None] * mixing
    return np.asarray((by_both * ratio(counted, by_both.sum(axis=1))[:, None, :]).sum(axis=2))
